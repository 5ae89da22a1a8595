using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// One run of a <see cref="ParticleSwarmSolver"/>, with a particle in each lane. Each has its own generator, so width changes
/// nothing.
/// </summary>
internal sealed unsafe class ParticleSwarmRun<T> : IDisposable where T : unmanaged, ILanes<T>
{
    private const int Stride = PopulationMatrix.Stride;

    // A converged particle's velocity would shrink into the subnormal numbers, on which some CPUs are a hundred times slower.
    private const double LeastSpeed = 1e-290;

    private readonly ParticleSwarmSolver _solver;
    private readonly Search _search;
    private readonly RelaxedVariable[] _variables;
    private readonly int _particles;

    private readonly PopulationMatrix _generators;
    private readonly PopulationMatrix _positions;
    private readonly PopulationMatrix _velocities;
    private readonly Generation<T> _evaluated;

    // Each particle's personal best position, and its local best: that of its neighbourhood.
    private readonly PopulationMatrix _bests;
    private readonly PopulationMatrix _localBests;
    private readonly double[] _bestScores;
    private readonly double[] _localBestScores;

    // The particle whose best is to become each one's local best; −1 where that stays.
    private readonly int[] _newLocalBests;

    public ParticleSwarmRun(ParticleSwarmSolver solver, Search search)
    {
        _solver = solver;
        _search = search;
        _variables = RelaxedVariable.AllOf(search);
        _particles = solver.Population;
        _generators = new PopulationMatrix(_particles, LaneRandom<T>.StateRows);
        _positions = new PopulationMatrix(_particles, _variables.Length);
        _velocities = new PopulationMatrix(_particles, _variables.Length);
        _evaluated = new Generation<T>(search, _particles);
        _bests = new PopulationMatrix(_particles, _variables.Length);
        _localBests = new PopulationMatrix(_particles, _variables.Length);
        _bestScores = [.. Enumerable.Repeat(double.PositiveInfinity, _particles)];
        _localBestScores = [.. _bestScores];
        _newLocalBests = [.. Enumerable.Repeat(-1, _particles)];
    }

    public void Run()
    {
        for (int particle = 0; particle < _particles; particle++) Initialize(particle);
        _evaluated.Evaluate(_particles);
        while (_search.CanEvaluate)
        {
            KeepBests();
            for (int first = 0; first < _particles; first += T.Count) Move(first);
            _evaluated.Evaluate(_particles);
        }
    }

    public void Dispose()
    {
        foreach (PopulationMatrix matrix in (PopulationMatrix[])[_generators, _positions, _velocities, _bests, _localBests])
            matrix.Dispose();
        _evaluated.Dispose();
    }

    /// <summary>
    /// One draw of the run seeds the particle's generator, which gives each variable a position and a velocity.
    /// </summary>
    private void Initialize(int particle)
    {
        var random = new Xoshiro(_search.Random.State.NextBits());
        foreach ((int i, RelaxedVariable variable) in _variables.Index())
        {
            double position = variable.PositionAt(random.NextDouble());
            _positions[particle][i * Stride] = position;
            _velocities[particle][i * Stride] = (2 * random.NextDouble() - 1) * (_solver.MaxVelocity * variable.Span);
            _evaluated.Points[particle][i * Stride] = variable.ValueAt(new OneLane(position)).Value;
        }

        random.Save((ulong*)_generators[particle], Stride);
    }

    /// <summary>A personal or local best gives way only to a lower score, so of equals the first found stays.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void KeepBests()
    {
        double[] scores = _evaluated.Scores;
        for (int particle = 0; particle < _particles; particle++)
        {
            if (scores[particle] >= _bestScores[particle]) continue;

            _bestScores[particle] = scores[particle];
            _bests.Copy(particle, _positions, particle);
            UpdateLocalBests(particle, scores[particle]);
        }

        for (int particle = 0; particle < _particles; particle++)
        {
            if (_newLocalBests[particle] < 0) continue;

            _localBests.Copy(particle, _bests, _newLocalBests[particle]);
            _newLocalBests[particle] = -1;
        }
    }

    /// <summary>Offers a particle's new best to every neighbourhood that it is in, its own included.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void UpdateLocalBests(int particle, double score)
    {
        int neighbors = Math.Min(_solver.Neighbors, _particles - 1);
        int informedAhead = neighbors - neighbors / 2;
        int informed = (particle - informedAhead + _particles) % _particles;
        for (int count = 0; count <= neighbors; count++)
        {
            if (score < _localBestScores[informed])
            {
                _localBestScores[informed] = score;
                _newLocalBests[informed] = particle;
            }

            informed = informed + 1 < _particles ? informed + 1 : 0;
        }
    }

    /// <summary>Moves one vector of particles, with two draws for each variable. One that meets a bound stops there.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Move(int first)
    {
        double* positions = _positions[first];
        double* velocities = _velocities[first];
        double* bests = _bests[first];
        double* localBests = _localBests[first];
        double* points = _evaluated.Points[first];
        T inertia = T.Of(_solver.Inertia);
        T cognitive = T.Of(_solver.Cognitive);
        T social = T.Of(_solver.Social);
        double maxVelocity = _solver.MaxVelocity;

        var random = new LaneRandom<T>(_generators[first], Stride);
        nint at = 0;
        foreach (ref readonly RelaxedVariable variable in _variables.AsSpan())
        {
            T position = T.Load(positions + at);
            T toOwnBest = cognitive * random.Next() * (T.Load(bests + at) - position);
            T toLocalBest = social * random.Next() * (T.Load(localBests + at) - position);
            T wanted = inertia * T.Load(velocities + at) + toOwnBest + toLocalBest;
            T fastest = T.Of(maxVelocity * variable.Span);
            T velocity = T.Min(T.Max(wanted, T.Of(0) - fastest), fastest);

            T unbounded = position + velocity;
            position = T.Min(T.Max(unbounded, T.Of(variable.Lower)), T.Of(variable.Upper));
            T isMoving = T.Equal(position, unbounded) & T.Less(T.Of(LeastSpeed), LaneMath<T>.Abs(velocity));
            T.Store(positions + at, position);
            T.Store(velocities + at, isMoving & velocity);
            T.Store(points + at, variable.ValueAt(position));
            at += Stride;
        }

        random.Save(_generators[first], Stride);
    }
}
