using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Execution;

public class ChunkPoolTests
{
    [Fact]
    public void The_smallest_free_chunk_that_fits_is_lent_again_and_to_one_user_only()
    {
        var pool = new ChunkPool();
        byte[] small = pool.Rent(100), middle = pool.Rent(3_000_000), large = pool.Rent(8_000_000);
        foreach (byte[] chunk in new[] { middle, large, small })
            pool.Return(chunk);

        Assert.Same(middle, pool.Rent(3_000_000));
        Assert.Same(large, pool.Rent(3_000_000));
        Assert.InRange(pool.Rent(3_000_000).Length, 3_000_000, 6_000_000);
        Assert.Same(small, pool.Rent(100));
    }

    [Fact]
    public void Scratch_memory_outlives_inner_scopes_that_need_further_chunks()
    {
        using var outer = Workspace.Enter();
        var kept = Workspace.Take<int>(1_000_000).Span;
        kept.Fill(7);

        for (int size = 500_000; size <= 2_000_000; size += 500_000)
        {
            using var inner = Workspace.Enter();
            Workspace.Take<int>(size).Span.Fill(-1);
        }

        Assert.False(kept.ContainsAnyExcept(7));
    }
}
