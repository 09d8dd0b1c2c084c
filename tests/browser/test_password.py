from playwright.sync_api import expect

from support.browser import choose_method, control, open_tab
from support.serving import own_server


def test_a_shared_link_survives_the_password(page, tmp_path):
    with own_server(tmp_path, "ipsl", "--password", "sésame", "--no-uploads") as server:

        def log_in(password):
            page.get_by_label("Password").fill(password)
            page.keyboard.press("Enter")

        page.goto(server.url)
        log_in("sesame")
        expect(page.get_by_role("alert")).to_contain_text("not the password")
        log_in("sésame")
        expect(page.locator(".app[data-settled]")).to_be_visible()
        expect(page.get_by_role("tab", name="Your data")).to_have_count(0)

        open_tab(page, "Explore")
        choose_method(page, "paper")
        page.wait_for_function("location.hash.includes('paper')")
        link = page.evaluate("location.href")
        page.goto("about:blank")
        page.context.clear_cookies()
        page.goto(link)
        log_in("sésame")
        expect(control(page, "radio", "2013 paper")).to_be_checked()
