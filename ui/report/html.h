#pragma once

#include <QImage>

namespace tilewright::ui {

/// A piece of a page. Text gets into one only by being escaped.
class Html
{
public:
    using Attributes = std::vector<std::pair<const char*, std::string>>;

    Html() = default;
    Html(std::string_view text);
    Html(const std::string& text) : Html(std::string_view(text)) {}
    Html(const char* text) : Html(std::string_view(text)) {}

    static Html element(const char* tag, const Html& content, const Attributes& attributes = {});
    /// With its pixels inside the page.
    static Html image(const QImage& picture, const std::string& description, const char* role);
    /// A whole file that refers to no other.
    static std::string page(const std::string& title, std::string_view styleSheet, const Html& body);

    Html& operator+=(const Html& more);
    friend Html operator+(Html first, const Html& second) { return first += second; }

private:
    static Html opening(const char* tag, const Attributes& attributes);

    std::string m_markup;
};

} // namespace tilewright::ui
