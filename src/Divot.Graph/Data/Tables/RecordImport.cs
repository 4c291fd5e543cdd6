using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Divot.Graph.Tables;

/// <summary>Makes a table of objects' public properties and fields.</summary>
internal static class RecordImport
{
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicFields;

    public static Table Read<[DynamicallyAccessedMembers(Members)] T>(IEnumerable<T> records)
    {
        const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance;
        var properties = typeof(T).GetProperties(Visible)
            .Where(property =>
                property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0
                    && !property.PropertyType.IsByRefLike);
        MemberInfo[] members =
            [.. properties.Concat<MemberInfo>(typeof(T).GetFields(Visible)).DistinctBy(member => member.Name)];
        if (members.Length == 0 || typeof(T).IsArray)
        {
            throw new InvalidInputException(
                $"The type {typeof(T).Name} has no public properties or fields to make columns of. For arrays,"
                + " use Table.FromRows.");
        }

        ColumnBuilder[] builders = [.. members.Select(member => new ColumnBuilder(member.Name))];
        int count = 0;
        foreach (object? record in records)
        {
            TableLimits.Check("The table", builders.Length, ++count);
            if (record is null)
                throw new InvalidInputException($"Record {count} is null.");
            for (int i = 0; i < members.Length; i++)
            {
                builders[i].AddValue(
                    members[i] is PropertyInfo property
                        ? property.GetValue(record)
                        : ((FieldInfo)members[i]).GetValue(record));
            }
        }

        return new Table(builders.Select(builder => builder.Build()));
    }
}
