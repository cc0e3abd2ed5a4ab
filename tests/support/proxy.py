"""The proxy as Compose starts it, but on loopback and with a certificate of its own making."""

import re
import socket
import ssl
import subprocess

import yaml

from .services import ROOT, Api, Process, free_port, wait_for

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


class Proxy:
    def __init__(self, site):
        self.port, self.plain_port, home = free_port(), free_port(), site.folder / "caddy"
        self.url = f"https://localhost:{self.port}"
        self.authority = home / "caddy/pki/authorities/local/root.crt"
        version = subprocess.run(
            ["caddy", "version"], env=site.env, capture_output=True, text=True, check=True
        ).stdout
        is_old = [int(n) for n in re.findall(r"\d+", version)[:3]] < [2, 6, 4]
        options = (
            "local_certs",
            "default_bind 127.0.0.1",
            f"https_port {self.port}",
            f"http_port {self.plain_port}",
            "auto_https disable_redirects",  # Debian's would listen for them on every address
        )
        environment = {
            **{name: site.env[name] for name in ("PATH", "SPRINGSITE_HOSTS")},
            **dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(home)),
            "PROXY_OPTIONS": "\n".join(options),
            "PROXY_UPSTREAM": f"127.0.0.1:{site.port}",
            **({"PROXY_SYNTAX": "old"} if is_old else {}),
        }
        command = [part.replace("$$", "$") for part in COMPOSE["proxy"]["command"]]
        self.process = Process(command, site.folder / "proxy.log", env=environment, cwd=ROOT)
        site.processes.append(self.process)

        def is_up():
            assert self.process.popen.poll() is None, self.process.output
            return self.client().get("/healthz").ok

        wait_for(is_up, what="the proxy")

    def client(self, token=None):
        api = Api(self.url, token)
        api.verify = str(self.authority)
        return api

    def connect(self):
        plain = socket.create_connection(("127.0.0.1", self.port), timeout=30)
        context = ssl.create_default_context(cafile=self.authority)
        return context.wrap_socket(plain, server_hostname="localhost")
