using System.Collections.Concurrent;

namespace Quintum;

/// <summary>What the methods of one full analysis of one survey would each work out alike. The first to ask does the work.</summary>
internal sealed class SharedWork
{
    private readonly ConcurrentDictionary<(Type, object), Lazy<object>> _done = [];

    /// <summary><paramref name="inputs"/> must hold all that decides the result. With nobody to share with, nothing is kept.</summary>
    public static T Once<T>(SharedWork? shared, object inputs, Func<T> work)
        where T : notnull => shared is null ? work() : (T)shared._done.GetOrAdd((typeof(T), inputs), _ => new(() => work())).Value;
}
