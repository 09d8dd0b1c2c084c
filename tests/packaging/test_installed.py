"""The distribution, installed outside the checkout into an environment that cannot see it."""

import ast
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from support.browser import chromium, open_app, served, watched_page

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PACKAGES = [
    ROOT / path for path in PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
]


def run(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in found if "__pycache__" not in path.parts}


def wheel(folder):
    """Built by way of the source archive, so that a file missing from either shows."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT, cwd=folder)
    return next(folder.glob("*.whl"))


def git_url(folder):
    repository = folder / "repository"
    for package in PACKAGES:
        shutil.copytree(package, repository / package.relative_to(ROOT))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, repository)
    settings = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--message", "Snapshot"]):
        run("git", *settings, *step, cwd=repository)
    return f"git+{repository.as_uri()}"


@pytest.fixture(scope="module", params=[wheel, git_url])
def environment(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    prefix = folder / "environment"
    venv.create(prefix, symlinks=True)
    # A folder named in a .pth file lends its libraries, but not its own editable install.
    site_packages = Path(sysconfig.get_path("purelib", "venv", {"base": prefix}))
    (site_packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run(prefix / "bin/python", "-m", "pip", "install", *options, request.param(folder), cwd=folder)
    return prefix


def test_every_script_style_sheet_and_asset_is_installed(environment, tmp_path):
    for package in PACKAGES:
        locate = f"import {package.name}; print({package.name}.__path__[0])"
        installed = Path(run(environment / "bin/python", "-c", locate, cwd=tmp_path).strip())
        assert installed.is_relative_to(environment)
        assert files_in(installed) == files_in(package)


def test_emulate(environment, tmp_path):
    options = ["--scenario", "ssp126", "--until", 2100, "--seed", 1, "-o", "out.nc"]
    run(environment / "bin/climsketch", "emulate", "ipsl", *options, cwd=tmp_path)
    assert xr.load_dataset(tmp_path / "out.nc")["tas_anomaly"].shape == (1, 251, 20, 20)


def test_a_fit_of_real_files_is_served(environment, real_data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(environment / "bin/climsketch", "fit", real_data / "ipsl", "-o", "mine.nc", cwd=tmp_path)
    late = cs.load("mine.nc").global_mean(cs.Scenario.named("ssp245")).loc[2081:2100].mean().item()
    monkeypatch.setattr(sys, "executable", str(environment / "bin/python"))
    command = environment / "bin/climsketch", "serve", "mine.nc", "--no-browser"
    with served(*command) as url, chromium() as browser, watched_page(browser) as page:
        open_app(page, url)
        expect(page.locator(".headline h1")).to_contain_text(f"{late:.1f} °C warmer")


def test_the_dashboard_is_served(environment, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "executable", str(environment / "bin/python"))
    with served(environment / "bin/climsketch", "serve", "--no-browser") as url:
        page = build_opener(ProxyHandler({})).open(url, timeout=120).read().decode()
    assert re.search("<title>.*climsketch", page)


def test_every_library_that_is_imported_is_declared():
    def plain(requirement):
        return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")

    project = PROJECT["project"]
    extras = project["optional-dependencies"]
    declared = set(map(plain, project["dependencies"] + extras["scale"] + extras["notebooks"]))
    imported = set()
    for path in (path for package in PACKAGES for path in package.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    imported -= {*sys.stdlib_module_names, *(package.name for package in PACKAGES)}
    providers = packages_distributions()
    assert "numpy" in imported
    assert {name for name in imported if not declared & set(map(plain, providers[name]))} == set()
