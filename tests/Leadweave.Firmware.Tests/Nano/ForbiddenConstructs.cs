using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Leadweave.Firmware.Tests.Nano;

internal enum Construct
{
    Generic,
    RectangularArray,
    StackAllocation,
    DefaultInterfaceMethod,
    Fixed,
    Unsigned,
    Checked,
    EnumAsText,
}

internal sealed record Offence(string Type, string Member, Construct Construct);

/// <summary>
/// Finds what compiles for nanoFramework and then crashes there, or gives another value than on .NET.
/// </summary>
internal static class ForbiddenConstructs
{
    // A cast from uint or ulong leaves no instruction behind, so every way to come by such a value counts.
    private static readonly Code[] UnsignedCodes =
        [Code.Conv_U4, Code.Conv_U8, Code.Conv_R_Un, Code.Ldelem_U4, Code.Ldind_U4, Code.Shr_Un, Code.Div_Un,
            Code.Rem_Un];

    public static List<Offence> In(ModuleDefinition module) => [.. module.GetTypes().SelectMany(In).Distinct()];

    private static IEnumerable<Offence> In(TypeDefinition type)
    {
        IEnumerable<Offence> At(string member, IEnumerable<Construct> found) =>
            found.Select(construct => new Offence(type.Name, member, construct));

        var own = type.Interfaces.Select(entry => entry.InterfaceType).Append(type.BaseType).Append(type);
        return At("", own.SelectMany(Of))
            .Concat(type.Fields.SelectMany(field => At(field.Name, Of(field.FieldType))))
            .Concat(type.Methods.SelectMany(method => At(method.Name, In(method))));
    }

    private static IEnumerable<Construct> In(MethodDefinition method)
    {
        var found = SignatureOf(method);
        if (!method.HasBody)
        {
            return found;
        }

        return found
            .Concat(method.DeclaringType.IsInterface ? [Construct.DefaultInterfaceMethod] : [])
            .Concat(method.Body.Variables.SelectMany(variable => Of(variable.VariableType)))
            .Concat(method.Body.Instructions.SelectMany(In));
    }

    private static IEnumerable<Construct> In(Instruction instruction)
    {
        var code = instruction.OpCode.Code;
        Construct[] byCode = code switch
        {
            Code.Localloc => [Construct.StackAllocation],
            _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => [Construct.Checked],
            _ when UnsignedCodes.Contains(code) => [Construct.Unsigned],

            // Boxing, or a constrained call, is the only way from an enum to its ToString.
            Code.Box or Code.Constrained when ((TypeReference)instruction.Operand).Resolve() is { IsEnum: true } =>
                [Construct.EnumAsText],
            _ => [],
        };
        return byCode.Concat(instruction.Operand switch
        {
            TypeReference type => Of(type),
            FieldReference field => Of(field.FieldType).Concat(Of(field.DeclaringType).Except([Construct.Unsigned])),
            MethodReference called => SignatureOf(called).Concat(Of(called.DeclaringType)),
            _ => [],
        });
    }

    private static IEnumerable<Construct> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(Of)
            .Concat(method.HasGenericParameters || method.IsGenericInstance ? [Construct.Generic] : []);

    private static IEnumerable<Construct> Of(TypeReference? type) => type switch
    {
        GenericInstanceType or GenericParameter or { HasGenericParameters: true } => [Construct.Generic],
        ArrayType { IsVector: false } => [Construct.RectangularArray],
        PinnedType => [Construct.Fixed],
        TypeSpecification wrapper => Of(wrapper.ElementType),
        { FullName: "System.UInt32" or "System.UInt64" } => [Construct.Unsigned],
        _ => [],
    };
}
