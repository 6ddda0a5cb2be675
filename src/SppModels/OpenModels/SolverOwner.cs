using System.Runtime.CompilerServices;
using Google.OrTools.LinearSolver;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>
/// The life of a <see cref="MilpModel"/>'s solver. An OR-Tools variable points into its solver's native memory but
/// holds no reference to it, so the collector would free the solver under a variable that is still in use.
/// </summary>
internal sealed class SolverOwner : IDisposable
{
    /// <summary>About what a column or a row takes in native memory.</summary>
    private const long BytesPerEntry = 500;

    /// <summary>Each key keeps its owner alive for as long as something else refers to the key.</summary>
    private static readonly ConditionalWeakTable<object, SolverOwner> Lent = [];

    private readonly Solver solver;

    /// <summary>The collector is told of them, or it would let dropped models pile up.</summary>
    private readonly long nativeBytes;
    private bool isDisposed;

    public SolverOwner(Solver solver, LinearModel model)
    {
        this.solver = solver;
        nativeBytes = BytesPerEntry * (model.Columns.Count + model.Rows.Count);
        GC.AddMemoryPressure(nativeBytes);
    }

    ~SolverOwner() => GC.RemoveMemoryPressure(nativeBytes);

    /// <exception cref="ObjectDisposedException">It has been freed.</exception>
    public Solver Solver
    {
        get
        {
            ObjectDisposedException.ThrowIf(isDisposed, typeof(MilpModel));
            return solver;
        }
    }

    /// <summary>Hands out something that points into the solver, which then lives at least as long.</summary>
    /// <exception cref="ObjectDisposedException">It has been freed.</exception>
    public T Lend<T>(T part)
        where T : class
    {
        ObjectDisposedException.ThrowIf(isDisposed, typeof(MilpModel));
        Lent.TryAdd(part, this);
        return part;
    }

    public void Dispose()
    {
        if (isDisposed)
            return;
        isDisposed = true;
        solver.Dispose();
        GC.RemoveMemoryPressure(nativeBytes);
        GC.SuppressFinalize(this);
    }
}
