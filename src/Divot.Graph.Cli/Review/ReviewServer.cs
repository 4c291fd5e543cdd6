using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace Divot.Graph.Cli.Review;

/// <summary>
/// Serves one review to this machine's browser. Other users and other web pages can reach the loopback address too, so
/// a request needs the random token, this server's own Host and, to change anything, its Origin. Every reply is made
/// in memory.
/// </summary>
internal sealed class ReviewServer : IDisposable
{
    /// <summary>Enough for thousands of corrections.</summary>
    private const int LongestBody = 1 << 20;

    private const string Html = "text/html", Plain = "text/plain";

    private readonly HttpListener _listener = new() { IgnoreWriteExceptions = true };
    private readonly string _root = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";
    private readonly string _host;

    /// <param name="port">The port; zero for a free one.</param>
    public ReviewServer(int port)
    {
        try
        {
            using (var probe = new TcpListener(IPAddress.Loopback, port))
            {
                probe.Start();
                _host = probe.LocalEndpoint.ToString()!;
            }

            _listener.Prefixes.Add($"http://{_host}/");
            _listener.Start();
        }
        catch (Exception exception) when (exception is SocketException or HttpListenerException)
        {
            throw new InvalidInputException(
                $"Cannot listen on port {port}: {exception.Message.TrimEnd('.')}. Choose another with --port.",
                exception);
        }
    }

    public string Address => $"http://{_host}{_root}";

    /// <summary>Answers one request after another, until it is cancelled.</summary>
    public void Serve(ReviewSession session, CancellationToken cancellation)
    {
        while (true)
        {
            var context = _listener.GetContextAsync().WaitAsync(cancellation).GetAwaiter().GetResult();
            var (status, type, text) = Answer(context.Request, session, cancellation);
            var response = context.Response;
            try
            {
                (response.StatusCode, response.ContentType) = ((int)status, $"{type}; charset=utf-8");
                response.AddHeader("Cache-Control", "no-store");
                response.AddHeader("Referrer-Policy", "same-origin");
                response.AddHeader("X-Content-Type-Options", "nosniff");
                response.AddHeader("X-Frame-Options", "DENY");
                response.Close(Encoding.UTF8.GetBytes(text), willBlock: false);
            }
            catch (Exception exception)
                when (exception is HttpListenerException or IOException or ObjectDisposedException)
            {
                // The browser has gone, or the listener has itself refused a malformed request.
            }
        }
    }

    public void Dispose() => _listener.Close();

    private (HttpStatusCode Status, string Type, string Text) Answer(
        HttpListenerRequest request, ReviewSession session, CancellationToken cancellation)
    {
        if (!IsFromPage(request))
            return (HttpStatusCode.Forbidden, Plain, "Open the address that divot review printed.");

        try
        {
            return (request.HttpMethod, request.RawUrl![_root.Length..].Split('/')) switch
            {
                ("GET", [""]) => (HttpStatusCode.OK, Html, session.Page()),
                ("GET", ["panel", var key]) when session.Panel(key) is { } panel => (HttpStatusCode.OK, Html, panel),
                ("POST", ["corrections"]) => (HttpStatusCode.OK, Html, session.Correct(Body(request))),
                ("POST", ["save"]) => (HttpStatusCode.OK, Plain, session.Save(cancellation)),
                _ => (HttpStatusCode.NotFound, Plain, "There is no such page."),
            };
        }
        catch (InvalidInputException refusal)
        {
            return (HttpStatusCode.Conflict, Plain, $"{refusal.Message} Nothing was changed.");
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            // The server goes on, so that the corrections so far can still be saved.
            return (HttpStatusCode.InternalServerError, Plain,
                $"That failed, and nothing was changed: {exception.Message}");
        }
    }

    private bool IsFromPage(HttpListenerRequest request)
    {
        string path = request.RawUrl ?? "";
        bool hasToken = CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(path[..Math.Min(path.Length, _root.Length)]), Encoding.UTF8.GetBytes(_root));
        string? origin = request.Headers["Origin"];
        return hasToken && request.Headers["Host"] == _host
            && (origin is null ? request.HttpMethod == "GET" : origin == $"http://{_host}");
    }

    private static string Body(HttpListenerRequest request)
    {
        if (request.ContentLength64 is < 0 or > LongestBody)
            throw new InvalidInputException("The list of corrections is too long.");

        using var reader = new StreamReader(request.InputStream, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
