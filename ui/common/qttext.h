#pragma once

#include "core/game.h"

#include <QString>

#include <filesystem>

namespace tilewright::ui {

inline QString qt(std::string_view text)
{
    return QString::fromUtf8(QByteArrayView(text));
}

inline std::filesystem::path pathOf(const QString& name)
{
    return name.toStdString();
}

/// "34 moves".
inline QString withUnit(const MetricInfo& metric, double value)
{
    return QString::number(value) + (metric.units.starts_with('%') ? "" : " ") +
           qt(value == 1 ? metric.unit : metric.units);
}

/// Core's messages start in lower case, to follow a prefix. Standing alone they need a capital.
inline QString sentence(std::string_view text)
{
    const QString words = qt(text);
    return words.left(1).toUpper() + words.mid(1);
}

/// A tooltip that shows any text as it is. Qt would take some text for HTML.
inline QString plainTip(const QString& text)
{
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

inline QString percent(double share)
{
    return QString::number(100 * share, 'f', 1) + "%";
}

} // namespace tilewright::ui
