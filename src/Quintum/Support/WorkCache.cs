using System.Collections.Concurrent;

namespace Quintum.Support;

/// <summary>Intermediate results that are worked out once and then reused, from any thread.</summary>
internal sealed class WorkCache
{
    /// <summary>Keeps nothing, so the work is done each time that it is asked for.</summary>
    public static readonly WorkCache None = new();

    private readonly ConcurrentDictionary<object, Lazy<object>> _results = [];

    public bool Keeps => this != None;

    public int Count => _results.Count;

    /// <summary>Runs the work once per key. Each kind of result needs its own record type of key, holding all its inputs.</summary>
    public T Get<T>(object key, Func<T> work)
        where T : notnull => Keeps ? (T)_results.GetOrAdd(key, _ => new Lazy<object>(() => work())).Value : work();
}
