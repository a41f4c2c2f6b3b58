namespace Quintum.Data.Formats;

/// <summary>Turns an error of the operating system, such as a denied permission, into a message that names the file.</summary>
internal static class DiskErrors
{
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadDataException($"{path}: reading failed. {fault.Message}", fault);
        }
    }

}
