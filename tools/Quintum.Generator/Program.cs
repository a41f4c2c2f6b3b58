namespace Quintum.Generator;

/// <summary>Writes the parts of the manual and of the R package that follow from the catalogue of methods.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is not ([] or ["--check"]))
        {
            Console.Error.WriteLine($"Usage: {GeneratedFiles.Command} [--check]");
            Console.Error.WriteLine("With --check nothing is written, and the exit code is 1 if a file is out of date.");
            return 2;
        }
        try
        {
            return GeneratedFiles.Update(FindCheckout(), checkOnly: args is ["--check"], Console.Out) ? 0 : 1;
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }

    private static string FindCheckout()
    {
        for (string? folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(Path.Combine(folder, "Quintum.slnx")))
                return folder;
        }
        throw new DirectoryNotFoundException("The generator must be built inside a checkout of Quintum.");
    }
}
