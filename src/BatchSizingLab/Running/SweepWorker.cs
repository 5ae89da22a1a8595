using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BatchSizingLab.Running;

/// <summary>The Generic Host's one worker: it does the sweep, and the host stops when it ends.</summary>
internal sealed class SweepWorker(Func<CancellationToken, int> sweep, CancellationToken interrupted) : BackgroundService
{
    /// <summary>Hosts the sweep and returns its exit code, or throws what it threw.</summary>
    public static int Host(Func<CancellationToken, int> sweep, CancellationToken interrupted)
    {
        // The default builder would watch every folder below the working one for configuration changes.
        HostApplicationBuilder builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        using var worker = new SweepWorker(sweep, interrupted);
        builder.Services.AddSingleton<IHostedService>(worker).AddSingleton<IHostLifetime, CallerLifetime>();
        using IHost host = builder.Build();
        host.Start();
        try
        {
            worker.ExecuteTask!.GetAwaiter().GetResult();
            return worker.ExitCode;
        }
        finally
        {
            host.StopAsync(CancellationToken.None).GetAwaiter().GetResult();
        }
    }

    private int ExitCode { get; set; }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, interrupted);
        ExitCode = sweep(stop.Token);
        return Task.CompletedTask;
    }

    /// <summary>Leaves signals to the program, which needs their numbers for its exit code.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
