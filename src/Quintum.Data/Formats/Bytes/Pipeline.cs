using System.Runtime.ExceptionServices;

namespace Quintum.Data.Formats;

/// <summary>
/// Parses a stream on all cores: blocks are cut from it one at a time, parsed in parallel, and joined in their original order. If several
/// blocks fail, the error of the first is thrown, so that messages do not depend on timing.
/// </summary>
internal static class Pipeline
{
    /// <param name="cut">Gives the next block, or null at the end.</param>
    /// <param name="work">Does the work on a block, and gives the step that joins its result to those before.</param>
    public static void Run<TBlock>(Func<TBlock?> cut, Func<TBlock, Action> work)
        where TBlock : class
    {
        var cutting = new Lock();
        var waiting = new Dictionary<int, Action>();
        int blocks = 0;
        int joined = 0;
        bool hasEnded = false;

        void JoinInTurn(int place, Action join)
        {
            lock (waiting)
            {
                waiting[place] = join;
                // If a join throws, the count does not advance, so no later block is joined.
                for (; waiting.Remove(joined, out var next); joined++)
                    next();
            }
        }

        bool DoNextBlock()
        {
            int place = -1;
            Action join;
            try
            {
                TBlock? block;
                lock (cutting)
                {
                    if (hasEnded)
                        return false;
                    place = blocks++;
                    hasEnded = true;
                    block = cut();
                    hasEnded = block is null;
                }
                if (block is null)
                    return false;
                join = work(block);
            }
            catch (Exception fault)
            {
                join = ExceptionDispatchInfo.Capture(fault).Throw;
            }
            JoinInTurn(place, join);
            return true;
        }

        Work.Each(Environment.ProcessorCount, _ =>
        {
            try
            {
                while (DoNextBlock()) { }
            }
            finally
            {
                lock (cutting)
                    hasEnded = true;
            }
        });
    }
}
