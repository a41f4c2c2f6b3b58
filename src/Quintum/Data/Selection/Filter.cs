namespace Quintum.Data;

/// <summary>
/// A condition on variables. A comparison with a missing value is neither true nor false (null), and stays so under
/// 'not': unlike in Stata, <c>v106&gt;=2</c> never selects a woman whose education is missing.
/// </summary>
internal abstract record Filter
{
    public abstract IEnumerable<string> Variables { get; }

    public abstract Func<int, bool?> Bind(VariableStore variables);

    /// <summary>Two conditions joined by 'and', if it needs both, or else by 'or'.</summary>
    public sealed record Joined(Filter Left, Filter Right, bool NeedsBoth) : Filter
    {
        public override IEnumerable<string> Variables => [.. Left.Variables, .. Right.Variables];

        public override Func<int, bool?> Bind(VariableStore variables)
        {
            var left = Left.Bind(variables);
            var right = Right.Bind(variables);
            return NeedsBoth ? row => left(row) & right(row) : row => left(row) | right(row);
        }
    }

    public sealed record Not(Filter Inner) : Filter
    {
        public override IEnumerable<string> Variables => Inner.Variables;

        public override Func<int, bool?> Bind(VariableStore variables)
        {
            var inner = Inner.Bind(variables);
            return row => !inner(row);
        }
    }

    /// <summary>Equality with any of some values, where "." is the missing value.</summary>
    public sealed record Among(string Name, IReadOnlyList<string> Values) : Filter
    {
        public override IEnumerable<string> Variables => [Name];

        public override Func<int, bool?> Bind(VariableStore variables)
        {
            var variable = variables[Name];
            bool? whenMissing = Values.Contains(".") ? true : null;
            HashSet<double> codes = [.. Values.Where(value => value != ".").SelectMany(value => Codes(variable, value))];
            return row => double.IsNaN(variable[row]) ? whenMissing : codes.Contains(variable[row]);
        }
    }

    public sealed record Ordered(string Name, string Sign, string Value) : Filter
    {
        public override IEnumerable<string> Variables => [Name];

        public override Func<int, bool?> Bind(VariableStore variables)
        {
            var variable = variables[Name].AsNumbers ?? variables[Name];
            Require.That(
                !variable.IsText,
                $"`Where`: {variable.Name} holds text ({Wording.List(variable.LevelNames, 5)}), which has no order for '{Sign}'. Use "
                    + "==, != or 'in'."
            );
            double[] codes = Codes(variable, Value);
            Require.That(
                codes.Length == 1,
                $"`Where`: several codes of {variable.Name} are labelled {Wording.Quote(Value)}. Give the code."
            );
            var below = Sign[0] == '<';
            var equal = Sign.Length == 2;
            var above = Sign[0] == '>';
            return row =>
                variable[row] switch
                {
                    double.NaN => null,
                    var value => value < codes[0] ? below
                    : value > codes[0] ? above
                    : equal,
                };
        }
    }

    private static double[] Codes(Variable variable, string typed) =>
        variable.CodesOf(typed) is { Length: > 0 } codes ? codes : throw variable.NoSuchValue(typed, "`Where`");
}
