using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace BatchSizingLab.Tests.External;

/// <summary>A headless Chromium of our own, driven through its DevTools socket on loopback.</summary>
internal sealed class Browser : IDisposable
{
    private readonly Process _process;
    private readonly ClientWebSocket _socket = new();
    private readonly string _tab;
    private int _calls;

    public Browser(Lab lab)
    {
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        _process = lab.Start("chromium", [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--window-size=1100,900", "--remote-debugging-port=0", $"--user-data-dir={lab["browser"]}", .. asRoot, "about:blank"]);
        _process.BeginErrorReadLine();
        string[] address = [];
        Lab.WaitUntil(() => File.Exists(lab["browser/DevToolsActivePort"]) && (address = File.ReadAllLines(lab["browser/DevToolsActivePort"])).Length == 2, "Chromium listens");
        _socket.Options.Proxy = null;
        _socket.ConnectAsync(new Uri($"ws://127.0.0.1:{address[0]}{address[1]}"), default).Wait();
        string targetId = Call("Target.createTarget", new { url = "about:blank" }).GetProperty("targetId").GetString();
        _tab = Call("Target.attachToTarget", new { targetId, flatten = true }).GetProperty("sessionId").GetString();
        foreach (string domain in new[] { "Page", "Runtime", "Log", "Network" }) Call($"{domain}.enable", new { });
    }

    /// <summary>What happened since the page was opened.</summary>
    public List<(string Method, JsonElement Details)> Events { get; } = [];

    public void Open(string path)
    {
        Events.Clear();
        Call("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!Events.Any(happened => happened.Method == "Page.loadEventFired")) Receive();
    }

    public string[] Strings(string script) =>
        [.. Call("Runtime.evaluate", new { expression = script, returnByValue = true }).GetProperty("result").GetProperty("value").EnumerateArray().Select(item => item.ToString())];

    public void Dispose()
    {
        _socket.Dispose();
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private JsonElement Call(string method, object arguments)
    {
        var call = new Dictionary<string, object> { ["id"] = ++_calls, ["method"] = method, ["params"] = arguments };
        if (_tab is not null) call["sessionId"] = _tab;
        _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(call), WebSocketMessageType.Text, true, default).Wait();
        while (true)
            if (Receive().TryGetProperty("result", out JsonElement result)) return result;
    }

    private JsonElement Receive()
    {
        using var circuitBreaker = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (bool isWhole = false; !isWhole;)
        {
            WebSocketReceiveResult part = _socket.ReceiveAsync(new ArraySegment<byte>(buffer), circuitBreaker.Token).Result;
            bytes.Write(buffer, 0, part.Count);
            isWhole = part.EndOfMessage;
        }

        JsonElement message = JsonElement.Parse(bytes.ToArray());
        Assert.False(message.TryGetProperty("error", out _), message.ToString());
        if (message.TryGetProperty("method", out JsonElement method)) Events.Add((method.GetString(), message.GetProperty("params")));
        return message;
    }
}
