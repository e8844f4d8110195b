using System.Globalization;

namespace Linkage.Explore.Jobs.Formulas;

/// <summary>
/// Parses a formula by recursive descent. Power binds tighter than a sign and groups to the right: -x^2 is -(x^2), and 2^3^2 is 512.
/// <code>sum = product (("+" | "-") product)*;  product = signed (("*" | "/") signed)*;  signed = ("+" | "-")* atom ("^" signed)?</code>
/// </summary>
internal sealed class FormulaParser
{
    private static readonly Dictionary<string, double> Constants = new() { ["pi"] = Math.PI, ["e"] = Math.E };

    private readonly string text;
    private readonly Place place;
    private readonly List<string> variables;
    private readonly List<Instruction> program = [];
    private int position;
    private int depth;

    private FormulaParser(string text, Place place, IEnumerable<string> parameters)
    {
        this.text = text;
        this.place = place;
        variables = ["x", .. parameters];
    }

    public static Formula Parse(string text, Place place, params IEnumerable<string> parameters)
    {
        if (text.Length > JobLimits.FormulaLength)
        {
            throw place.Error(
                $"the formula is longer than {JobLimits.FormulaLength:N0} characters. Shorten it, or give positions instead.");
        }

        var parser = new FormulaParser(text, place, parameters);
        parser.Sum();
        return parser.Peek() switch
        {
            null => new Formula(parser.program),
            ')' => throw parser.Error("this ) closes nothing. Remove it"),
            ',' => throw parser.Error("a comma is out of place. Write decimals with a point"),
            '=' => throw parser.Error("write only the right-hand side of y = f(x)"),
            _ => throw parser.Error("expected one of + - * / ^. A product needs its *, as in 2*x"),
        };
    }

    private void Sum()
    {
        Product();
        while (Peek() is ('+' or '-') and var sign)
        {
            position++;
            Product();
            program.Add(new(sign == '+' ? Operation.Add : Operation.Subtract));
        }
    }

    private void Product()
    {
        Signed();
        while (Peek() is ('*' or '/') and var sign)
        {
            position++;
            Signed();
            program.Add(new(sign == '*' ? Operation.Multiply : Operation.Divide));
        }
    }

    private void Signed()
    {
        if (++depth > JobLimits.Nesting)
        {
            throw Error($"it is nested more than {JobLimits.Nesting} deep. Simplify it");
        }

        if (Take("-"))
        {
            Signed();
            program.Add(new(Operation.Negate));
        }
        else if (Take("+"))
        {
            Signed();
        }
        else
        {
            Atom();
            if (Take("^") || Take("**"))
            {
                Signed();
                program.Add(new(Operation.Power));
            }
        }

        depth--;
    }

    private void Atom()
    {
        if (Take("("))
        {
            Sum();
            Expect(")", "a ) is missing. Add it");
        }
        else if (Peek() is (>= '0' and <= '9') or '.')
        {
            Number();
        }
        else if (Peek() is { } letter && (char.IsLetter(letter) || letter == '_'))
        {
            Name();
        }
        else
        {
            throw Error("expected a number, x, a function or (");
        }
    }

    private void Number()
    {
        int start = position;
        Skip(c => char.IsAsciiDigit(c) || c == '.');
        if (text.AsSpan(position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        program.Add(double.TryParse(text.AsSpan(start..position), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? new(null, value)
            : throw Error($"{Wording.Brief(text[start..position])} is not a number. Write one like 0.5 or 1e-3"));
    }

    private void Name()
    {
        int start = position;
        Skip(c => char.IsLetterOrDigit(c) || c == '_');
        string name = text[start..position];
        bool called = Peek() == '(';
        if (called && Operation.Functions.TryGetValue(name, out Operation? function))
        {
            for (int argument = 0; argument < function.Arity; argument++)
            {
                Expect(argument == 0 ? "(" : ",", $"{name} takes two arguments. Add the second");
                Sum();
            }

            Expect(
                ")",
                Peek() == ',' ? $"{name} takes {(function.Arity == 1 ? "one argument" : "two arguments")}" : "a ) is missing. Add it");
            program.Add(new(function));
        }
        else if (variables.Contains(name) || Constants.ContainsKey(name))
        {
            program.Add(new(null, Constants.GetValueOrDefault(name), variables.IndexOf(name)));
        }
        else
        {
            position = start;
            throw Error(
                called ? $"unknown function {Wording.Brief(name)}. {Wording.Suggest(name, Operation.Functions.Keys)}"
                : Operation.Functions.ContainsKey(name) ? $"a function's argument goes in brackets, as in {name}(x)"
                : name == "y" ? "write only the right-hand side of y = f(x)"
                : $"unknown name {Wording.Brief(name)}. Use {Wording.List([.. variables, .. Constants.Keys])}, or add it to parameters");
        }
    }

    private char? Peek()
    {
        Skip(char.IsWhiteSpace);
        return position < text.Length ? text[position] : null;
    }

    private void Skip(Func<char, bool> matches)
    {
        while (position < text.Length && matches(text[position]))
        {
            position++;
        }
    }

    private bool Take(string symbol)
    {
        bool found = Peek() is not null && text.AsSpan(position).StartsWith(symbol, StringComparison.Ordinal);
        position += found ? symbol.Length : 0;
        return found;
    }

    private void Expect(string symbol, string otherwise)
    {
        if (!Take(symbol))
        {
            throw Error(otherwise);
        }
    }

    private BadInputException Error(string message) => place.Error(
        $"in \"{Wording.Brief(text)}\", {(position < text.Length ? $"at character {position + 1}" : "at the end")}: "
        + (message[^1] is '.' or '?' ? message : message + "."));
}
