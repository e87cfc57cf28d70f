#pragma once

#include <QColor>
#include <QIcon>
#include <QTextCharFormat>

namespace tilewright::ui {

enum class Theme { Light, Dark };

/// Gives the application its look: the theme that the user chose last, or else the one nearer to the
/// desktop's.
void applyRememberedTheme();
/// Switches to a theme, and remembers it.
void chooseTheme(Theme theme);
Theme currentTheme();

/// Colours with a meaning, in the current theme.
enum class Tone { Text, Muted, Accent, Good, Bad, Warning, Backdrop, Border };
QColor colourOf(Tone tone);
/// For a syntax highlighter.
QTextCharFormat textFormatOf(Tone tone, bool bold = false, bool italic = false);

/// An icon of resources/art/icons. It follows the theme.
QIcon icon(const char* name, Tone tone = Tone::Text);
/// For an item of a view, which would otherwise tint the picture of a selected one.
QIcon untintedIcon(const QPixmap& picture);

} // namespace tilewright::ui
