"""A desktop portal whose theme is dark, until the file `turn-light` appears."""

from pathlib import Path

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

SETTINGS = "org.freedesktop.portal.Settings"
DARK, LIGHT = 1, 2


class Portal(dbus.service.Object):
    @dbus.service.method(SETTINGS, in_signature="ss", out_signature="v")
    def Read(self, namespace, key):
        return dbus.UInt32(DARK, variant_level=2)

    @dbus.service.signal(SETTINGS, signature="ssv")
    def SettingChanged(self, namespace, key, value):
        pass

    def look(self):
        if Path("turn-light").exists():
            self.SettingChanged("org.freedesktop.appearance", "color-scheme", dbus.UInt32(LIGHT))
        return True


DBusGMainLoop(set_as_default=True)
name = dbus.service.BusName("org.freedesktop.portal.Desktop", dbus.SessionBus())
portal = Portal(name, "/org/freedesktop/portal/desktop")
GLib.timeout_add(50, portal.look)
Path("portal-ready").touch()
GLib.MainLoop().run()
