"""The page behind nginx with TLS, set up by the command and the configuration in the manual."""

import re
import shlex
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from support import boards
from support.browser import free_port, open_tab
from support.explore import download, draw, read, settle
from support.other_browsers import program
from support.serving import eventually, own_server
from support.uploads import runs_file

HOST = "climate.localhost"  # to a browser it is this machine; to the server, a stranger's name
MANUAL = (Path(__file__).parents[2] / "docs/using/serving.md").read_text("utf-8")
SECTION = MANUAL.partition("## On the internet")[2].replace("climate.example.org", HOST)
COMMAND, SITE = (re.search(f"```{kind}\n(.*?)```", SECTION, re.S)[1] for kind in ("sh", "nginx"))
AROUND = """daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{ access_log off; client_body_temp_path body; proxy_temp_path proxy;
  fastcgi_temp_path other; uwsgi_temp_path other; scgi_temp_path other; {} }}"""


def replaced(text, changes):
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, str(new))
    return text


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def nginx(folder, behind, path):
    port = free_port()
    key = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout privkey.pem -out fullchain.pem"
    subprocess.run([program("openssl"), *key.split()], cwd=folder, check=True, capture_output=True)
    ours = {"443": f"127.0.0.1:{port}", ":5006": f":{behind}", "/etc/ssl/climate": folder}
    site = replaced(SITE, ours | {"location /": f"location {path}"})
    (folder / "nginx.conf").write_text(AROUND.format(site))
    command = [program("nginx", "/usr/sbin/nginx"), "-p", folder, "-c", "nginx.conf"]
    with subprocess.Popen(command) as proxy:
        try:
            eventually(lambda: proxy.poll() is not None or listens(port))
            yield f"https://{HOST}:{port}{path}"
        finally:
            proxy.terminate()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """And its password."""
    setting, *words = shlex.split(replaced(COMMAND, {"climsketch serve --port 5006": "ipsl"}))
    name, password = setting.split("=")
    with own_server(tmp_path_factory.mktemp("server"), *words, **{name: password}) as running:
        yield running, password


@pytest.mark.parametrize("path", ["/", "/climate/"])
def test_the_whole_page_works_behind_it(new_page, server, tmp_path, path):
    page, sockets = new_page(ignore_https_errors=True), []
    page.on("websocket", lambda opened: sockets.append(opened.url))
    with nginx(tmp_path, server[0].port, path) as url:
        page.goto(f"{url}#v=3&sketch=ssp370&end")
        for guess in ("wrong", server[1]):
            page.get_by_label("Password").fill(guess)
            with page.expect_navigation():
                page.keyboard.press("Enter")
        settle(page)
        assert read(page, "state.sketch.base") == "ssp370"
        assert [cookie["secure"] for cookie in page.context.cookies()] == [True]

        draw(page, (2035, 470), (2060, 640), (2090, 420))
        fields = xr.load_dataset(download(page, "Fields (NetCDF)").path(), engine="netcdf4")
        np.testing.assert_allclose(fields["co2"], read(page, "scene.run.co2"), atol=0.1)
        page.keyboard.press("Escape")
        boards.open_view(page, "Trust")
        expect(boards.card(page, "Lack of fit")).to_be_visible()

        # Larger than the 1 MB that nginx takes unless it is told otherwise.
        runs = runs_file(tmp_path / "runs.nc", experiment_id="high", notes="long " * 300_000)
        open_tab(page, "Your data")
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Choose files").click()
        chooser.value.set_files(runs)
        page.get_by_role("button", name="Fit the emulator").click()
        with page.expect_download() as fitted:
            page.locator(".upload").get_by_role("link", name="Download").click()
        assert cs.load(fitted.value.path()).about.synthetic
        assert sockets == [url.replace("https", "wss") + "ws"]
        page.close()
