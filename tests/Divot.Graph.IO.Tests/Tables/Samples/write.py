"""Writes the samples beside it. Needs pyarrow and openpyxl."""
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet

rows = range(40)
table = pa.table({
    "x": pa.array([None if i % 10 == 3 else i * i % 17 for i in rows], pa.int32()),
    "y": pa.array([1 + Decimal(i * 7 % 11) / 8 for i in rows], pa.decimal128(38, 30)),
    "region": pa.array([["EU", "NA", "AS"][i % 3] for i in rows]).dictionary_encode(),
    "code": [["01", "1"][i // 3 % 2] for i in rows],
})
pyarrow.feather.write_feather(table, "rows.feather", compression="lz4")
pyarrow.parquet.write_table(table, "rows.parquet", compression="zstd")
with pa.ipc.new_stream("rows.arrows", table.schema, options=pa.ipc.IpcWriteOptions(compression="zstd")) as stream:
    stream.write_table(table, max_chunksize=15)

book = openpyxl.Workbook()
book.properties.creator = None
cells = [[i * i % 17, i * 7 % 11, i * 5 % 13, i * i * i % 19] for i in rows]
for row in [["Before", None, "After", None], ["x", "y", "x", "y"], *cells, [sum(column) for column in zip(*cells)]]:
    book.active.append(row)
book.active.merge_cells("A1:B1")
book.active.merge_cells("C1:D1")
book.save("rows.xlsx")
