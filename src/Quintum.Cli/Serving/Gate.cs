using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Quintum.Cli;

/// <summary>Refuses requests from other users of the machine, who lack the secret key, and from other websites.</summary>
internal sealed class Gate
{
    public string Key { get; } = RandomNumberGenerator.GetHexString(40, lowercase: true);

    public bool Admits(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Accept only the numeric address, to stop a website that points its own name at it (DNS rebinding).
        string host = Invariant($"127.0.0.1:{context.Connection.LocalPort}");
        if (request.Headers.Host != host || (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{host}"))
            return false;

        // Browsers share cookies among ports, so the cookie's name includes the port.
        string cookie = Invariant($"quintum-{context.Connection.LocalPort}");
        bool isFromElsewhere = request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "none" or "same-origin");
        if (!IsKey(request.Query["key"]))
            return !isFromElsewhere && IsKey(request.Cookies[cookie]);

        // The printed address may be followed from anywhere, such as a terminal that is itself a web page.
        if (isFromElsewhere && request.Path != "/")
            return false;
        context.Response.Cookies.Append(cookie, Key, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict });
        return true;
    }

    private bool IsKey(string? text) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(text ?? ""), Encoding.UTF8.GetBytes(Key));
}
