using Quintum.Validation;

// Prints the tables of docs/validation.md. The arguments are the number of surveys under each scenario, and any parts to run alone.
int surveys = args is [var count, ..] ? int.Parse(count, CultureInfo.InvariantCulture) : 1000;
(string Name, Action<int> Print)[] parts =
[
    ("estimators", Study.Print),
    ("groups", SmallSamples.Print),
    ("tests", TestSizes.Print),
    ("tempo", Postponement.Print),
    ("projections", _ => Projections.Print()),
];
foreach (var part in parts.Where(part => args.Length < 2 || args.Contains(part.Name)))
    part.Print(surveys);
