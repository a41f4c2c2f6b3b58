namespace Quintum.Data;

/// <summary>A file that has been read, and may hold several surveys.</summary>
internal interface IReadFile
{
    Survey Pooled();

    Survey[] Each();
}
