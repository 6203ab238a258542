"""An author at the browser edition, in any browser that WebDriver can drive."""

import base64
import os
import shutil
import time
from collections.abc import Callable
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.remote.webelement import WebElement
from site_support import ROOT

# Only so that a broken page fails its test instead of hanging.
PATIENCE_S = 120
# The control that has this name, and that a user can reach now.
FIND = """const [name] = arguments, scope = document.querySelector("dialog[open]") ?? document;
const whole = control => control.closest("label") ?? control;
const words = control =>
    (control.ariaLabel ?? (whole(control).querySelector("b, label > span") ?? whole(control)).textContent).trim();
const is = control => name.endsWith("…") ? words(control).startsWith(name.slice(0, -1)) : words(control) === name;
return [...scope.querySelectorAll("a, button, input, select, textarea, summary")]
    .find(control => control.getClientRects().length && !control.disabled && is(control))"""
# Each browser saves downloads in its own way, so they are taken from the link.
WATCH = """window.faults = [];
addEventListener("error", event => faults.push(event.message));
addEventListener("unhandledrejection", event => faults.push(String(event.reason)));
const [blobs, create] = [new Map(), URL.createObjectURL];
URL.createObjectURL = blob => { const address = create(blob); blobs.set(address, blob); return address; };
HTMLAnchorElement.prototype.click = new Proxy(HTMLAnchorElement.prototype.click, {apply(click, link) {
    if (!link.download) return click.call(link);
    Object.assign(new FileReader(), {onload: event => window.saved = event.target.result})
        .readAsDataURL(blobs.get(link.href));
}});"""
AUDIT = """const done = arguments[0];
const described = one => `${one.id}: ${one.nodes.map(node => node.html + node.failureSummary).join(" ").slice(0, 600)}`;
axe.run(document, {iframes: false}).then(
    found => done(found.violations.filter(one => ["serious", "critical"].includes(one.impact)).map(described)),
    error => done([String(error)]))"""


def launch(browser: str, is_dark: bool) -> webdriver.Remote:
    if browser == "firefox":
        options = webdriver.FirefoxOptions()
        options.add_argument("-headless")
        options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
        options.set_preference("layout.css.prefers-color-scheme.content-override", int(not is_dark))
        return webdriver.Firefox(options, webdriver.FirefoxService(shutil.which("geckodriver")))
    if browser == "webkit":
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
        options.add_argument("--automation")
        theme = os.environ | {"GTK_THEME": "Adwaita:dark" if is_dark else "Adwaita"}
        return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=theme))
    options = webdriver.ChromeOptions()
    options.binary_location = os.environ.get("CHROMIUM", "/usr/bin/chromium")
    for flag in [
        "--headless",
        "--disable-background-networking",
        f"--blink-settings=preferredColorScheme={int(not is_dark)}",
    ]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


class Author:
    """With `by_keys`, the pointer is never used. The page is in a frame, since no window is as narrow as a phone."""

    def __init__(self, driver: webdriver.Remote, url: str, size: tuple[int, int], by_keys: bool):
        self.driver, self.by_keys, self.is_narrow = driver, by_keys, size[0] < 700
        self.faults: list[str] = []
        driver.set_window_size(1420, 1000)
        driver.set_script_timeout(PATIENCE_S)
        driver.get(url + "help.html")
        style = f"position: fixed; inset: 0; border: 0; width: {size[0]}px; height: {size[1]}px"
        frame = f"<iframe src='{url}' style='{style}'></iframe>"
        self.run("document.body.innerHTML = arguments[0]", frame)
        driver.switch_to.frame(0)
        self.expect("#start", "Add characters")
        self.run(WATCH + (ROOT / "web/node_modules/axe-core/axe.min.js").read_text())
        self.run("focus()")

    def run(self, script: str, *arguments):
        return self.driver.execute_script(script, *arguments)

    def until(self, what: str, attempt: Callable):
        end, fault = time.monotonic() + PATIENCE_S, None
        while time.monotonic() < end:
            try:
                if found := attempt():
                    return found
            except WebDriverException as error:
                fault = error.msg
            time.sleep(0.1)
        raise AssertionError(
            f"{what}: {fault}; the page says: {self.run('return document.querySelector(`footer`).innerText')}"
        )

    def expect(self, selector: str, text: str = "") -> None:
        script = """return [...document.querySelectorAll(arguments[0])]
            .some(one => (one.matches("input") ? one.value : one.textContent).includes(arguments[1]))"""
        self.until(f"{text!r} in {selector}", lambda: self.run(script, selector, text))

    def find(self, name: str) -> WebElement:
        return self.until(f"the control {name!r}", lambda: self.run(FIND, name))

    def keys(self, *keys: str) -> None:
        ActionChains(self.driver).send_keys(*keys).perform()

    def reach(self, control: WebElement) -> None:
        """Presses Tab or Shift+Tab until the control has the focus. Tabs are reached with the arrow keys."""
        way = """const [goal, now] = [arguments[0], document.activeElement];
            if (goal === now) return "here";
            if (goal.role === "tab" && now.role === "tab") return "arrow";
            return now.compareDocumentPosition(goal) & Node.DOCUMENT_POSITION_FOLLOWING ? "on" : "back" """
        for _ in range(150):
            match self.run(way, control):
                case "here":
                    return
                case "arrow":
                    self.keys(Keys.ARROW_RIGHT)
                case "on":
                    self.keys(Keys.TAB)
                case "back":
                    ActionChains(self.driver).key_down(Keys.SHIFT).send_keys(Keys.TAB).key_up(Keys.SHIFT).perform()
        raise AssertionError(f"the keyboard does not reach {control.get_attribute('outerHTML')}")

    def press(self, name: str) -> None:
        def attempt() -> bool:
            control = self.find(name)
            if self.by_keys:
                self.reach(control)
                self.keys(Keys.SPACE if control.tag_name == "input" else Keys.ENTER)
            else:
                self.run("arguments[0].scrollIntoView({block: 'center'})", control)
                control.click()
            return True

        self.until(f"pressing {name!r}", attempt)

    def click_at(self, mark: WebElement) -> None:
        """Clicks what lies under a mark."""
        script = "arguments[0].scrollIntoView({block: 'center'}); return arguments[0].getBoundingClientRect().toJSON()"
        box, actions = self.run(script, mark), ActionChains(self.driver)
        actions.w3c_actions.pointer_action.move_to_location(
            box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        ).click()
        actions.perform()

    def type(self, name: str, text: str) -> None:
        """Replaces the text of a field."""
        control = self.find(name)
        self.reach(control) if self.by_keys else self.press(name)
        ActionChains(self.driver).key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).send_keys(text).perform()

    def choose(self, name: str, path: Path) -> None:
        """The dialog for files is the system's, so the path is given to the field."""
        control = self.find(name)
        if self.by_keys:
            self.reach(control)
        control.send_keys(str(path))

    def pane(self, name: str) -> None:
        if self.is_narrow:
            self.press(name)

    def download(self, name: str) -> bytes:
        self.run("window.saved = undefined")
        self.press(name)
        return base64.b64decode(self.until("a download", lambda: self.run("return window.saved")).split(",")[1])

    def audit(self, screen: str) -> None:
        """Checks the screen with axe-core. If CODECHART_SCREENS names a folder, a picture of it is saved there."""
        if folder := os.environ.get("CODECHART_SCREENS"):
            time.sleep(2)
            self.driver.save_screenshot(f"{folder}/{screen}.png")
        self.faults += [
            f"{screen}: {fault}"
            for fault in self.driver.execute_async_script(AUDIT) + self.run("return faults.splice(0)")
        ]
        assert self.run("return document.documentElement.scrollWidth <= innerWidth"), screen
