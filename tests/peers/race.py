"""Times divot beside causal-learn and bnlearn, in turns, and prints the medians as a Markdown table.

    python race.py DIVOT FILE...

It needs causal-learn and r-bnlearn from conda-forge. divot is timed as a whole process, and the others for their fit alone.
"""
import contextlib
import io
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import pandas
from causallearn.search.ConstraintBased.PC import pc
from causallearn.search.FCMBased.lingam import DirectLiNGAM
from causallearn.search.PermutationBased.BOSS import boss

ROUNDS = 3
MAX_ROWS = 20_000  # As many as divot takes by default.
TABU = "x <- read.csv(commandArgs(TRUE)); library(bnlearn); cat(system.time(tabu(x))[['elapsed']])"


def standardised(path):
    """The complete rows, with levels as codes: the peers take neither blanks nor text."""
    frame = pandas.read_csv(path, sep=None, engine="python").dropna()
    frame = frame.sample(min(len(frame), MAX_ROWS), random_state=0)
    for name in frame.select_dtypes(exclude="number"):
        frame[name] = pandas.factorize(frame[name], sort=True)[0]
    return (frame - frame.mean()) / frame.std()


def timed(work):
    start = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        work()
    return time.perf_counter() - start


def output(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def contenders(divot, path, frame, saved):
    rows = frame.to_numpy()
    return {
        "divot": lambda: timed(lambda: output(divot, "discover", path, "--format", "json")),
        "DirectLiNGAM": lambda: timed(lambda: DirectLiNGAM().fit(rows)),
        "PC": lambda: timed(lambda: pc(rows, 0.01, "fisherz", show_progress=False)),
        "BOSS": lambda: timed(lambda: boss(rows, verbose=False)),
        "tabu": lambda: float(output("Rscript", "-e", TABU, saved)),
    }


def main(divot, *paths):
    for path in paths:
        frame = standardised(path)
        with tempfile.NamedTemporaryFile(suffix=".csv") as saved:
            frame.to_csv(saved.name, index=False)
            runs = contenders(divot, path, frame, saved.name)
            seconds = zip(*([run() for run in runs.values()] for _ in range(ROUNDS)))
        if path == paths[0]:
            print("| table | columns × rows |", " | ".join(runs), "|\n" + "|---" * (len(runs) + 2) + "|")
        cells = [Path(path).stem, f"{frame.shape[1]} × {len(frame):,}", *(f"{median(each):.2f}" for each in seconds)]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
