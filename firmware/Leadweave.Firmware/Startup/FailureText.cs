using System;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Startup
{
    internal static class FailureText
    {
        /// <summary>
        /// The exception in ASCII, cut to fit a hello: its type, its message, and where it was thrown, since most of
        /// the runtime's own exceptions have no message.
        /// </summary>
        public static byte[] Of(string prefix, Exception exception)
        {
            string type = exception.GetType().Name;
            string message = exception.Message ?? "";
            string place = (exception.StackTrace ?? "").Trim();
            int lineEnd = place.IndexOf('\n');
            string text = prefix + type + (message.Contains(type) ? "" : ": " + message)
                + " " + (lineEnd < 0 ? place : place.Substring(0, lineEnd));
            text = text.Trim();

            byte[] ascii = new byte[text.Length < Hello.MaxResetDetailBytes ? text.Length : Hello.MaxResetDetailBytes];
            for (int i = 0; i < ascii.Length; i++)
            {
                ascii[i] = (byte)(text[i] < ' ' ? ' ' : text[i] > '~' ? '?' : text[i]);
            }

            return ascii;
        }
    }
}
