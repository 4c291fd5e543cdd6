using System.IO.Pipes;
using System.Net;
using Divot.Graph.Cli.Terminal;

namespace Divot.Graph.Cli.Tests.Support;

/// <summary>divot review, on a thread of this process.</summary>
internal sealed class RunningReview : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly StringWriter _error = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly AnonymousPipeServerStream _printed = new(PipeDirection.In);
    private readonly Thread _thread;

    public RunningReview(params string[] args)
    {
        _thread = new Thread(() =>
        {
            using var output =
                new StreamWriter(new AnonymousPipeClientStream(PipeDirection.Out, _printed.ClientSafePipeHandle));
            DivotTool.Run(["review", .. args, "--no-browser"], new StandardStreams(() => Stream.Null, output, _error),
                _stop.Token);
        });
        _thread.Start();
        Address =
            new StreamReader(_printed).ReadLine()?.Split(' ')[^1] ?? throw new InvalidOperationException($"{_error}");
    }

    public string Address { get; }

    /// <summary>Asks the review itself for a path, and posts the body if there is one.</summary>
    public (HttpStatusCode Status, string Text) Send(
        string path, string body = null, string origin = null, string host = null)
    {
        using var request =
            new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(new Uri(Address), path));
        (request.Content, request.Headers.Host) = (body is null ? null : new StringContent(body), host);
        if (origin is not null)
            request.Headers.Add("Origin", origin);
        using var response = _client.Send(request);
        return (response.StatusCode, new StreamReader(response.Content.ReadAsStream()).ReadToEnd());
    }

    /// <summary>Stops it as Ctrl+C does, and gives its warnings.</summary>
    public string Stop()
    {
        _stop.Cancel();
        _thread.Join();
        return _error.ToString();
    }

    public void Dispose()
    {
        Stop();
        foreach (var held in new IDisposable[] { _stop, _error, _client, _printed })
            held.Dispose();
    }
}
