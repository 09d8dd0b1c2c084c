from PIL import Image
from playwright.sync_api import expect

from support.browser import switch_theme
from support.explore import plan


def test_a_film_shows_progress_can_be_cancelled_and_downloads(app, tmp_path):
    plan(app, "Stop today")
    app.keyboard.press("Escape")
    switch_theme(app)
    expect(app.locator(".app[data-settled]")).to_be_visible()
    app.get_by_role("button", name="Share").click()
    movie = app.locator(".movie")
    movie.get_by_role("button", name="Film as MP4").click()
    expect(movie.get_by_role("status")).to_have_text("Drawing the frames…", timeout=120_000)
    movie.get_by_role("button", name="Cancel").click()

    with app.expect_download(timeout=240_000) as download:
        movie.get_by_role("button", name="Film as GIF").click()
        expect(movie.get_by_role("progressbar")).to_be_visible()
        app.keyboard.press("Escape")  # it arrives with the menu closed
    assert download.value.suggested_filename == "climsketch-Stop-today-IPSL-CM6A-LR.gif"
    download.value.save_as(tmp_path / "film.gif")
    with Image.open(tmp_path / "film.gif") as gif:
        assert gif.n_frames == 150
        assert max(gif.convert("RGB").getpixel((2, 2))) < 60  # the page's theme
