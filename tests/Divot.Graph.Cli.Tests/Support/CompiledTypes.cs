using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Divot.Graph.Cli.Tests.Support;

/// <summary>Reads from a compiled assembly which of its types use which.</summary>
internal static class CompiledTypes
{
    /// <summary>Each pair of outermost types of which the first uses the second, in a signature or in code.</summary>
    public static List<(TypeDefinition User, TypeDefinition Used)> Uses(Assembly assembly)
    {
        var module = ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(assembly.Location)));
        var uses =
            from type in module.GetTypes()
            from mention in Mentions(type).SelectMany(Parts)
            where mention.Scope == module
            select (User: Outermost(type), Used: Outermost(mention.Resolve()));
        return [.. uses.Distinct().Where(use => IsOurs(use.User) && IsOurs(use.Used))];
    }

    private static bool IsOurs(TypeDefinition type) => type.Namespace.StartsWith("Divot.", StringComparison.Ordinal);

    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.IsNested ? Outermost(type.DeclaringType) : type;

    private static IEnumerable<TypeReference> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(Signature),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => Code(method.Body)),
    ];

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
    [
        method.DeclaringType,
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static IEnumerable<TypeReference> Code(Mono.Cecil.Cil.MethodBody body) =>
        body.Variables.Select(variable => variable.VariableType).Concat(body.Instructions.SelectMany(Operands));

    private static IEnumerable<TypeReference> Operands(Instruction instruction) => instruction.Operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => Signature(method),
        _ => [],
    };

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        null or GenericParameter or FunctionPointerType => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };
}
