#include "ui/report/html.h"

#include "ui/art/sheet.h"

#include <fmt/format.h>

namespace tilewright::ui {

Html::Html(std::string_view text)
    : m_markup(QString::fromUtf8(QByteArrayView(text)).toHtmlEscaped().toStdString())
{}

Html Html::opening(const char* tag, const Attributes& attributes)
{
    Html html;
    html.m_markup = fmt::format("<{}", tag);
    for (const auto& [name, value] : attributes)
        html.m_markup += fmt::format(" {}=\"{}\"", name, Html(value).m_markup);
    html.m_markup += '>';
    return html;
}

Html Html::element(const char* tag, const Html& content, const Attributes& attributes)
{
    Html html = opening(tag, attributes) + content;
    html.m_markup += fmt::format("</{}>\n", tag);
    return html;
}

Html Html::image(const QImage& picture, const std::string& description, const char* role)
{
    return opening("img", {{"class", role},
                           {"alt", description},
                           {"src", "data:image/png;base64," + pngBytes(picture).toBase64().toStdString()}});
}

std::string Html::page(const std::string& title, std::string_view styleSheet, const Html& body)
{
    return fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                       "{}<style>\n{}</style>\n{}</html>\n",
                       element("title", title).m_markup, styleSheet, element("body", body).m_markup);
}

Html& Html::operator+=(const Html& more)
{
    m_markup += more.m_markup;
    return *this;
}

} // namespace tilewright::ui
