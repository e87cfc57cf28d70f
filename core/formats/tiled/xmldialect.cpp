#include "core/formats/tiled/xmldialect.h"

#include "core/io/jsonfields.h"
#include "core/text.h"

#include <QXmlStreamReader>
#include <QXmlStreamWriter>

#include <nlohmann/json.hpp>

namespace tilewright::tiled {
namespace {

using Json = nlohmann::ordered_json;
using Kind = JsonValue::Kind;

/// An element that JSON keeps in a list, with the type that it has there.
struct Listed
{
    const char* tag;
    const char* list;
    const char* type = nullptr;
};

constexpr std::array<Listed, 9> listedElements{{{"tileset", "tilesets"},
                                                {"tile", "tiles"},
                                                {"property", "properties"},
                                                {"chunk", "chunks"},
                                                {"object", "objects"},
                                                {"layer", "layers", "tilelayer"},
                                                {"objectgroup", "layers", "objectgroup"},
                                                {"imagelayer", "layers", "imagelayer"},
                                                {"group", "layers", "group"}}};

class XmlReader
{
public:
    XmlReader(std::string_view text, const std::string& fileName)
        : m_text(text)
        , m_fileName(fileName)
        , m_start(text.find('<'))
        , m_lines(text.substr(m_start))
        // As a QString, because the text is decoded already, whatever its declaration says.
        , m_xml(QString::fromUtf8(QByteArrayView(trimmed(text))))
    {}

    JsonValue read()
    {
        while (!m_xml.atEnd() && m_xml.readNext() != QXmlStreamReader::StartElement) {
            if (!m_xml.entityDeclarations().empty())
                fail("a map may not declare entities");
        }
        JsonValue root{.kind = Kind::Object, .offset = offset()};
        set(root, "type", m_xml.name().toString().toStdString());
        if (!m_xml.hasError())
            readInto(root, 1);
        while (!m_xml.atEnd())
            m_xml.readNext();
        if (m_xml.hasError())
            fail("not valid XML: " + m_xml.errorString().toStdString());
        return root;
    }

private:
    /// Where the tag starts that has just been read.
    size_t offset() const
    {
        const size_t lineStart = m_start + m_lines.startOf(m_xml.lineNumber());
        const size_t end =
            std::min<size_t>(m_text.size(), lineStart + std::max<qint64>(m_xml.columnNumber(), 1) - 1);
        const size_t start = m_text.rfind('<', end);
        return start == std::string_view::npos ? end : start;
    }

    [[noreturn]] void fail(const std::string& cause) const
    {
        throw TextError(m_fileName, m_text, offset(), 1, singleLine(cause));
    }

    JsonValue& add(JsonValue& object, JsonValue member)
    {
        // Members are found by going through them all.
        constexpr size_t mostMembers = 1000;
        if (object.kind == Kind::Object && object.items.size() == mostMembers)
            fail(fmt::format("this element has more than {} attributes and parts", mostMembers));
        if (++m_values > JsonValue::mostValues)
            fail(fmt::format("it holds more than the limit of {} values", JsonValue::mostValues));
        return object.items.emplace_back(std::move(member));
    }

    void set(JsonValue& object, std::string key, std::string text)
    {
        add(object,
            {.kind = Kind::String, .text = std::move(text), .key = std::move(key), .offset = offset()});
    }

    JsonValue& listIn(JsonValue& object, const char* key)
    {
        const auto found =
            std::find_if(object.items.rbegin(), object.items.rend(), [key](const JsonValue& member) {
                return member.kind == Kind::Array && member.key == key;
            });
        if (found != object.items.rend())
            return *found;
        return add(object, {.kind = Kind::Array, .key = key, .offset = offset()});
    }

    /// Adds the attributes and contents of the present element to an object.
    void readInto(JsonValue& object, size_t depth)
    {
        if (depth > JsonValue::deepestNesting)
            fail(fmt::format("it is nested more than {} deep", JsonValue::deepestNesting));
        const std::string tag = m_xml.name().toString().toStdString();
        for (const QXmlStreamAttribute& attribute : m_xml.attributes()) {
            const std::string name = attribute.name().toString().toStdString();
            set(object,
                tag != "image"     ? name
                : name == "source" ? "image"
                                   : "image" + name,
                attribute.value().toString().toStdString());
        }
        const bool holdsCells = tag == "data" || tag == "chunk";
        const size_t start = offset();
        std::string text;
        while (!m_xml.atEnd() && m_xml.readNext() != QXmlStreamReader::EndElement) {
            if (m_xml.isCharacters())
                text += m_xml.text().toUtf8().toStdString();
            else if (m_xml.isStartElement())
                readChild(object, holdsCells, depth + 1);
        }
        if (!trimmed(text).empty() && (holdsCells || tag == "property"))
            add(object, {.kind = Kind::String,
                         .text = std::move(text),
                         .key = holdsCells ? "data" : "value",
                         .offset = start});
    }

    void readChild(JsonValue& object, bool holdsCells, size_t depth)
    {
        const std::string tag = m_xml.name().toString().toStdString();
        const auto* listed = std::ranges::find(listedElements, tag, &Listed::tag);
        if (holdsCells && tag == "tile") {
            const std::string id = m_xml.attributes().value("gid").toString().toStdString();
            listIn(object, "data")
                .numbers.push_back(id.empty() ? 0 : parseNumber<std::int64_t>(id).value_or(-1));
            m_xml.skipCurrentElement();
        } else if (listed != listedElements.end()) {
            JsonValue child{.kind = Kind::Object, .offset = offset()};
            readInto(child, depth);
            if (listed->type != nullptr)
                set(child, "type", listed->type);
            add(listIn(object, listed->list), std::move(child));
        } else if (tag == "data" || tag == "image" || tag == "properties") {
            readInto(object, depth);
        } else {
            // It is enough to know that an object has a polygon or a text.
            if (tag == "polygon" || tag == "polyline" || tag == "text")
                set(object, tag, "");
            m_xml.skipCurrentElement();
        }
    }

    std::string_view m_text;
    const std::string& m_fileName;
    /// XML allows nothing before its declaration, but people leave blank lines there.
    size_t m_start;
    LineIndex m_lines;
    QXmlStreamReader m_xml;
    size_t m_values = 0;
};

class XmlWriter
{
public:
    explicit XmlWriter(bool cellsAsElements) : m_cellsAsElements(cellsAsElements) {}

    std::string write(const Json& root)
    {
        m_xml.setAutoFormatting(true);
        m_xml.setAutoFormattingIndent(1);
        m_xml.writeStartDocument();
        writeElement(root["type"].get<std::string>().c_str(), root);
        m_xml.writeEndDocument();
        return m_bytes.toStdString();
    }

private:
    void writeAttribute(const std::string& name, const Json& value, bool spellsFlags = false)
    {
        const std::string text = value.is_string() ? value.get<std::string>()
                                 : value.is_boolean() && !spellsFlags
                                     ? std::to_string(value.get<bool>() ? 1 : 0)
                                     : value.dump();
        m_xml.writeAttribute(QString::fromStdString(name), QString::fromStdString(text));
    }

    void writeElement(const char* tag, const Json& object)
    {
        const std::string_view name = tag;
        m_xml.writeStartElement(tag);
        for (const auto& [key, value] : object.items()) {
            const bool isElsewhere =
                key.starts_with("image") || key == "encoding" || key == "compression" || key == "data";
            const bool isTag = key == "type" && name != "tile" && name != "property";
            if (!value.is_structured() && !isElsewhere && !isTag)
                writeAttribute(key, value, name == "property");
        }
        if (object.contains("properties")) {
            m_xml.writeStartElement("properties");
            writeAll("property", object, "properties");
            m_xml.writeEndElement();
        }
        if (object.contains("image")) {
            m_xml.writeEmptyElement("image");
            writeAttribute("source", object["image"]);
            writeAttribute("width", object["imagewidth"]);
            writeAttribute("height", object["imageheight"]);
        }
        writeAll("tile", object, "tiles");
        writeAll("tileset", object, "tilesets");
        writeAll("layer", object, "layers");
        if (name == "layer")
            writeData(object);
        else if (name == "chunk")
            writeCells(object);
        m_xml.writeEndElement();
    }

    void writeAll(const char* tag, const Json& object, const char* list)
    {
        if (!object.contains(list))
            return;
        for (const Json& item : object[list])
            writeElement(tag, item);
    }

    void writeData(const Json& layer)
    {
        m_xml.writeStartElement("data");
        if (!m_cellsAsElements)
            writeAttribute("encoding", layer.value("encoding", "csv"));
        if (layer.contains("compression"))
            writeAttribute("compression", layer["compression"]);
        writeAll("chunk", layer, "chunks");
        if (layer.contains("data"))
            writeCells(layer);
        m_xml.writeEndElement();
    }

    void writeCells(const Json& holder)
    {
        const Json& cells = holder["data"];
        if (cells.is_string()) {
            m_xml.writeCharacters(QString::fromStdString(cells.get<std::string>()));
            return;
        }
        const size_t width = holder["width"];
        std::string text = "\n";
        for (size_t i = 0; i < cells.size(); ++i) {
            if (m_cellsAsElements) {
                m_xml.writeEmptyElement("tile");
                writeAttribute("gid", cells[i]);
            } else {
                text += fmt::format("{}{}{}", cells[i].get<std::uint32_t>(), i + 1 < cells.size() ? "," : "",
                                    (i + 1) % width == 0 ? "\n" : "");
            }
        }
        if (!m_cellsAsElements)
            m_xml.writeCharacters(QString::fromStdString(text));
    }

    bool m_cellsAsElements;
    QByteArray m_bytes;
    QXmlStreamWriter m_xml{&m_bytes};
};

} // namespace

JsonValue parseEither(std::string_view text, const std::string& fileName)
{
    if (trimmed(text).empty())
        throw InputError("{}: the file is empty", fileName);
    return trimmed(text).starts_with('<') ? XmlReader(text, fileName).read()
                                          : JsonValue::parse(text, fileName, JsonValue::Lists::Packed);
}

std::string asXml(const Json& root, bool cellsAsElements)
{
    return XmlWriter(cellsAsElements).write(root);
}

} // namespace tilewright::tiled
