"""Just enough SMTP, on loopback, to receive a message."""

import socketserver
import threading
from contextlib import suppress

REPLIES = {
    "EHLO": "250-sink\r\n250 AUTH PLAIN",
    "AUTH": "235 welcome",
    "DATA": "354 go on",
    "QUIT": "221 bye",
}


class MailSink(socketserver.ThreadingTCPServer):
    """Replies can be set by command, such as RCPT="550 who?", and END for a message's end."""

    allow_reuse_address = daemon_threads = True

    def __init__(self, port=0, **replies):
        super().__init__(("127.0.0.1", port), Conversation)
        self.port, self.replies = self.server_address[1], REPLIES | replies
        self.commands, self.messages = [], []
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *details):
        self.shutdown()
        super().__exit__(*details)


class Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        with suppress(ConnectionError):  # a client may hang up
            self.converse()

    def converse(self):
        self.wfile.write(b"220 sink\r\n")
        for line in self.rfile:
            self.server.commands.append(line.decode(errors="replace").strip())
            if self.reply(line[:4].decode(errors="replace").upper()).startswith("354"):
                self.server.messages.append(b"".join(iter(self.rfile.readline, b".\r\n")).decode())
                self.reply("END")

    def reply(self, command):
        reply = self.server.replies.get(command, "250 ok")
        self.wfile.write(f"{reply}\r\n".encode())
        return reply
