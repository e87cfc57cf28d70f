#include "games/sokoban/slcformat.h"

#include "core/formats/packlevels.h"
#include "core/io/jsonfields.h"
#include "core/io/xmlreader.h"
#include "core/text.h"
#include "games/sokoban/xsbformat.h"

#include <QXmlStreamWriter>

namespace tilewright::sokoban {
namespace {

/// The elements that head a collection, and the keys under which a SOK file's notes give the same.
constexpr std::array<std::array<std::string_view, 2>, 3> headings{
    {{"Title", "Collection: "}, {"Email", "Email: "}, {"Url", "Url: "}}};
constexpr std::string_view authorKey = "Author: ";
/// SLC has no place for a level's other notes, so this one is ours.
constexpr const char* notesAttribute = "Notes";

void addLines(std::string& notes, std::string_view key, std::string_view text)
{
    for (const std::string_view line : split(trimmed(text), '\n')) {
        if (!trimmed(text).empty())
            notes += fmt::format("{}{}{}", notes.empty() ? "" : "\n", key, trimmed(line));
    }
}

class SlcReader
{
public:
    SlcReader(const Game& game, std::string_view text, const std::string& fileName)
        : m_lines(text)
        , m_xml(text, fileName)
        , m_pack(game, fileName)
    {}

    std::vector<LevelEntry> read()
    {
        if (m_xml.name() != "SokobanLevels")
            m_xml.fail("expected an SLC collection, whose first element is SokobanLevels");
        readChildren();
        m_pack.entries().resize(std::max<size_t>(1, m_pack.entries().size()));
        m_pack.entries().front().preface = m_preface;
        std::vector<LevelEntry> entries = m_pack.finish();
        for (const auto& [name, times] : m_unknown) {
            if (!entries.empty())
                entries.front().leftOut.push_back(counted(times, "<" + name + "> element"));
        }
        return entries;
    }

private:
    void readChildren()
    {
        while (m_xml.nextChild()) {
            const std::string name = m_xml.name();
            const auto* heading = std::ranges::find(headings, name, [](const auto& each) { return each[0]; });
            if (name == "LevelCollection") {
                addLines(m_preface, authorKey, m_xml.attribute("Copyright"));
                readChildren();
            } else if (name == "Level") {
                readLevel();
            } else if (name == "Description" || heading != headings.end()) {
                addLines(m_preface, heading == headings.end() ? "" : (*heading)[1], m_xml.finishElement());
            } else {
                skip();
            }
        }
    }

    void skip()
    {
        ++m_unknown[m_xml.name()];
        m_xml.finishElement();
    }

    void readLevel()
    {
        const int line = m_lines.positionOf(m_xml.tag().offset).first;
        const std::string title = m_xml.attribute("Id");
        std::string notes;
        addLines(notes, authorKey, m_xml.attribute("Copyright"));
        const std::string others = m_xml.attribute(notesAttribute);
        notes += (notes.empty() || others.empty() ? "" : "\n") + others;
        std::deque<std::string> texts;
        std::vector<TextRow> rows;
        while (m_xml.nextChild()) {
            if (m_xml.name() != "L") {
                skip();
                continue;
            }
            const auto [rowLine, column] = m_lines.positionOf(m_xml.tag().end());
            rows.push_back({texts.emplace_back(m_xml.finishElement()), rowLine, column});
        }
        if (rows.empty())
            m_xml.fail("this level has no <L> rows");
        LevelEntry& entry = m_pack.add(rows);
        entry.title = title;
        entry.notes = notes;
        entry.line = line;
    }

    LineIndex m_lines;
    XmlReader m_xml;
    PackLevels m_pack;
    std::string m_preface;
    std::map<std::string, int> m_unknown;
};

QString asXmlText(std::string_view text)
{
    return QString::fromStdString(singleLine(text));
}

QString asXmlLines(std::span<const std::string_view> lines)
{
    QStringList texts;
    std::ranges::transform(lines, std::back_inserter(texts), asXmlText);
    return texts.join('\n');
}

/// Takes the first line with this key out of the lines, and returns the rest of it.
QString takeValue(std::vector<std::string_view>& lines, std::string_view key)
{
    const auto found =
        std::ranges::find_if(lines, [key](std::string_view line) { return line.starts_with(key); });
    if (found == lines.end())
        return {};
    QString value = asXmlText(found->substr(key.size()));
    lines.erase(found);
    return value;
}

void writeHeading(QXmlStreamWriter& xml, std::string_view preface)
{
    std::vector<std::string_view> lines = split(preface, '\n');
    const QString author = takeValue(lines, authorKey);
    std::array<QString, headings.size()> values;
    std::ranges::transform(headings, values.begin(),
                           [&lines](const auto& each) { return takeValue(lines, each[1]); });
    for (size_t i = 0; i < headings.size(); ++i) {
        xml.writeTextElement(asXmlText(headings[i][0]), values[i]);
        if (i == 0)
            xml.writeTextElement("Description", asXmlLines(lines));
    }
    xml.writeStartElement("LevelCollection");
    xml.writeAttribute("Copyright", author);
}

class SlcFormat : public LevelFormat
{
public:
    std::string title() const override { return "Sokoban SLC"; }
    std::vector<std::string> extensions() const override { return {".slc"}; }
    bool streams() const override { return false; }
    bool keepsNotes() const override { return true; }

    bool recognises(const Game& /*game*/, std::string_view text) const override
    {
        return trimmed(text).starts_with('<') && text.find("<SokobanLevels") != std::string_view::npos;
    }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        return SlcReader(game, text, fileName).read();
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t /*index*/) const override
    {
        return writeAll(game, std::span(&entry, 1));
    }

    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const override
    {
        QByteArray bytes;
        QXmlStreamWriter xml(&bytes);
        xml.setAutoFormatting(true);
        xml.setAutoFormattingIndent(2);
        xml.writeStartDocument();
        xml.writeStartElement("SokobanLevels");
        writeHeading(xml, entries.empty() ? "" : entries.front().preface);
        for (size_t i = 0; i < entries.size(); ++i) {
            const std::vector<std::string> rows = boardRows(game, entries[i].level);
            xml.writeStartElement("Level");
            xml.writeAttribute("Id", entries[i].title.empty() ? QString::number(i + 1)
                                                              : asXmlText(entries[i].title));
            xml.writeAttribute("Width", QString::number(rows.front().size()));
            xml.writeAttribute("Height", QString::number(rows.size()));
            std::vector<std::string_view> notes = split(entries[i].notes, '\n');
            if (entries[i].notes.starts_with(authorKey))
                xml.writeAttribute("Copyright", takeValue(notes, authorKey));
            if (const QString others = asXmlLines(notes); !others.isEmpty())
                xml.writeAttribute(notesAttribute, others);
            for (const std::string& row : rows)
                xml.writeTextElement("L", QString::fromStdString(row));
            xml.writeEndElement();
        }
        xml.writeEndDocument();
        return bytes.toStdString();
    }
};

} // namespace

const LevelFormat& slcFormat()
{
    static const SlcFormat format;
    return format;
}

} // namespace tilewright::sokoban
