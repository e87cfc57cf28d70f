#include "core/io/xmlreader.h"

#include "core/io/jsonfields.h"
#include "core/text.h"

#include <QBuffer>
#include <QXmlStreamReader>

#include <algorithm>

namespace tilewright {
namespace {

/// The text is decoded already, whatever its declaration says. XML allows nothing before that, but people
/// leave blank lines there.
size_t afterDeclaration(std::string_view text)
{
    const size_t start = std::min(text.size(), text.find_first_not_of(" \t\n"));
    const size_t end = text.substr(start).starts_with("<?xml ") ? text.find("?>", start) : std::string::npos;
    return end == std::string::npos ? start : end + 2;
}

/// Past the first of `closers` that is not in quotes.
size_t endOfMarkup(std::string_view text, size_t at, std::string_view closers)
{
    for (; at < text.size() && closers.find(text[at]) == std::string_view::npos; ++at) {
        if (text[at] == '"' || text[at] == '\'')
            at = std::min(text.size(), text.find(text[at], at + 1));
    }
    return std::min(text.size(), at + 1);
}

} // namespace

TextSpan nextTag(std::string_view text, size_t from)
{
    constexpr std::array<std::array<std::string_view, 2>, 3> asides{
        {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}};
    for (size_t at = text.find('<', from); at != std::string_view::npos; at = text.find('<', at)) {
        const std::string_view rest = text.substr(at);
        const auto* aside =
            std::ranges::find_if(asides, [rest](const auto& marks) { return rest.starts_with(marks[0]); });
        if (aside != asides.end())
            at = text.find((*aside)[1], at + (*aside)[0].size());
        else if (rest.starts_with("<!"))
            at = endOfMarkup(text, at, ">[");
        else
            return {at, endOfMarkup(text, at, ">") - at};
    }
    return {text.size(), 0};
}

struct XmlReader::State
{
    std::string_view text;
    std::string fileName;
    size_t start = afterDeclaration(text);
    QByteArray bytes = QByteArray::fromRawData(std::to_address(text.begin()) + start,
                                               static_cast<qsizetype>(text.size() - start));
    QBuffer buffer{&bytes};
    QXmlStreamReader xml;
    TextSpan tag{start, 0};
    size_t depth = 0;
    /// Such as <a/>, whose one tag both enters and leaves it.
    bool isInEmptyElement = false;

    [[noreturn]] void failAtError() const
    {
        const size_t lineStart = start + LineIndex(text.substr(start)).startOf(xml.lineNumber());
        const size_t end =
            std::min<size_t>(text.size(), lineStart + std::max<qint64>(xml.columnNumber(), 1) - 1);
        const size_t opening = text.rfind('<', end);
        throw TextError(fileName, text, opening == std::string_view::npos ? end : opening, 1,
                        singleLine("not valid XML: " + xml.errorString().toStdString()));
    }

    void readToEnd()
    {
        while (!xml.atEnd())
            xml.readNext();
        if (xml.hasError())
            failAtError();
    }
};

XmlReader::XmlReader(std::string_view text, std::string fileName)
    : m_state(new State{text, std::move(fileName)})
{
    m_state->buffer.open(QIODevice::ReadOnly);
    m_state->xml.setDevice(&m_state->buffer);
    nextChild();
}

XmlReader::~XmlReader() = default;

bool XmlReader::nextChild(std::string* text)
{
    State& state = *m_state;
    QXmlStreamReader& xml = state.xml;
    for (xml.readNext(); !xml.isStartElement() && !xml.isEndElement(); xml.readNext()) {
        if (xml.atEnd())
            state.failAtError();
        if (xml.isDTD() && !xml.entityDeclarations().empty())
            fail("this file may not declare entities");
        if (text != nullptr && xml.isCharacters())
            *text += xml.text().toUtf8().toStdString();
    }
    if (!state.isInEmptyElement)
        state.tag = nextTag(state.text, state.tag.end());
    const bool enters = xml.isStartElement();
    state.isInEmptyElement = enters && state.tag.in(state.text).ends_with("/>");
    state.depth = enters ? state.depth + 1 : state.depth - 1;
    if (state.depth > JsonValue::deepestNesting)
        fail(fmt::format("it is nested more than {} deep", JsonValue::deepestNesting));
    if (state.depth == 0)
        state.readToEnd();
    return enters;
}

std::string XmlReader::finishElement()
{
    std::string text;
    while (nextChild(&text))
        finishElement();
    return text;
}

std::string XmlReader::name() const
{
    return m_state->xml.name().toString().toStdString();
}

std::vector<std::pair<std::string, std::string>> XmlReader::attributes() const
{
    std::vector<std::pair<std::string, std::string>> all;
    for (const QXmlStreamAttribute& each : m_state->xml.attributes())
        all.emplace_back(each.name().toString().toStdString(), each.value().toString().toStdString());
    return all;
}

std::string XmlReader::attribute(const char* name) const
{
    return m_state->xml.attributes().value(QLatin1String(name)).toString().toStdString();
}

TextSpan XmlReader::tag() const
{
    return m_state->tag;
}

void XmlReader::fail(const std::string& cause) const
{
    throw TextError(m_state->fileName, m_state->text, m_state->tag.offset, 1, singleLine(cause));
}

} // namespace tilewright
