"""Points the library at the games, models, plug-ins and fonts inside the package."""

import locale
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from . import _native

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
_PLUGINS = os.path.join(_PACKAGE, "lib", "plugins")
_FONT_SETTINGS = os.path.join(_PACKAGE, "share", "fonts", "fonts.conf")
# OpenCV and desktops set these for a Qt of their own.
_OTHER_QT_VARIABLES = ("QT_QPA_PLATFORM_PLUGIN_PATH", "QT_QPA_PLATFORMTHEME", "QT_QPA_GENERIC_PLUGINS", "QT_IM_MODULE")
_lettering_lock = threading.Lock()


def use_package_files() -> None:
    _native.use_installation(_PACKAGE)
    if os.path.isdir(_PLUGINS):
        _native.use_only_plugins_in(_PLUGINS)


def _set_variables(values: dict[str, str | None]) -> None:
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


@contextmanager
def lettering() -> Iterator[None]:
    """For drawing text. Qt reads the environment for that, and sets the locale."""
    wanted: dict[str, str | None] = dict.fromkeys(_OTHER_QT_VARIABLES)
    if os.path.isfile(_FONT_SETTINGS):
        wanted["FONTCONFIG_FILE"] = _FONT_SETTINGS
    with _lettering_lock:
        variables = {name: os.environ.get(name) for name in wanted}
        usual_locale = locale.setlocale(locale.LC_ALL)
        _set_variables(wanted)
        try:
            yield
        finally:
            _set_variables(variables)
            locale.setlocale(locale.LC_ALL, usual_locale)
