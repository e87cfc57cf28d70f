#include "core/formats/tiled/layerdata.h"

#include "core/io/compression.h"
#include "core/text.h"

#include <QByteArray>
#include <QtEndian>

#include <utility>

namespace tilewright::tiled {
namespace {

/// Throws with the layer's name.
struct LayerFailure
{
    const JsonFields& fields;
    const JsonValue& layer;
    const JsonValue& data;

    [[noreturn]] void operator()(const std::string& cause) const
    {
        fields.fail(data, fmt::format("layer \"{}\": {}", fields.text(layer, "name"), cause));
    }
};

std::vector<GlobalId> fromCsv(std::string_view text, size_t most, const LayerFailure& fail)
{
    std::vector<GlobalId> cells;
    // Rows may end in a comma or not, and so may the last.
    constexpr std::string_view gaps = ", \t\n";
    for (size_t start = text.find_first_not_of(gaps);
         start != std::string_view::npos && cells.size() <= most;) {
        const std::string_view word = text.substr(start, text.find_first_of(gaps, start) - start);
        const auto id = parseNumber<GlobalId>(word);
        if (!id)
            fail(fmt::format("cell {} is \"{}\", which is no tile number", cells.size() + 1,
                             word.substr(0, 20)));
        cells.push_back(*id);
        start = text.find_first_not_of(gaps, start + word.size());
    }
    return cells;
}

std::vector<GlobalId> fromBase64(std::string text, const std::string& compression, size_t count,
                                 const LayerFailure& fail)
{
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; });
    const auto decoded = QByteArray::fromBase64Encoding(QByteArray::fromStdString(text),
                                                        QByteArray::AbortOnBase64DecodingErrors);
    if (!decoded)
        fail("its data is not valid base64");
    std::optional<std::string> bytes = decoded.decoded.toStdString();
    if (!compression.empty()) {
        const std::vector<std::string> methods{"zlib", "gzip", "zstd"};
        const auto method = std::ranges::find(methods, compression);
        if (method == methods.end())
            fail(unknownName("compression", compression, methods));
        bytes = decompressed(*bytes, static_cast<Compression>(method - methods.begin()),
                             count * sizeof(GlobalId));
    }
    if (!bytes || bytes->size() % sizeof(GlobalId) != 0)
        fail(fmt::format("its data is damaged, or does not unpack to the {} that its size gives",
                         counted(static_cast<long long>(count), "cell")));
    std::vector<GlobalId> cells(bytes->size() / sizeof(GlobalId));
    for (size_t i = 0; i < cells.size(); ++i)
        cells[i] = qFromLittleEndian<GlobalId>(&(*bytes)[i * sizeof(GlobalId)]);
    return cells;
}

} // namespace

std::vector<GlobalId> decodeCells(const JsonFields& fields, const JsonValue& layer, const JsonValue& holder,
                                  size_t count)
{
    const JsonValue& data = fields.member(holder, "data");
    const LayerFailure fail{fields, layer, data};
    const std::string encoding = fields.text(layer, "encoding");
    std::vector<GlobalId> cells;
    if (data.kind != JsonValue::Kind::String) {
        for (const std::int64_t id : fields.numbers(holder, "data")) {
            if (!std::in_range<GlobalId>(id))
                fail(fmt::format("cell {} is no tile number", cells.size() + 1));
            cells.push_back(static_cast<GlobalId>(id));
        }
    } else if (encoding == "csv") {
        cells = fromCsv(data.text, count, fail);
    } else if (encoding == "base64") {
        cells = fromBase64(data.text, fields.text(layer, "compression"), count, fail);
    } else {
        fail(unknownName("encoding", encoding, {"csv", "base64"}));
    }
    if (cells.size() != count)
        fail(fmt::format("it has {} cells than the {} that its size gives",
                         cells.size() < count ? "fewer" : "more", count));
    return cells;
}

std::string encodeCells(std::span<const GlobalId> cells, Encoding encoding)
{
    std::string bytes(cells.size_bytes(), '\0');
    qToLittleEndian<GlobalId>(cells.data(), std::ssize(cells), bytes.data());
    if (encoding != Encoding::Base64)
        bytes = compressed(bytes, encoding == Encoding::Zlib   ? Compression::Zlib
                                  : encoding == Encoding::Gzip ? Compression::Gzip
                                                               : Compression::Zstd);
    return QByteArray::fromStdString(bytes).toBase64().toStdString();
}

} // namespace tilewright::tiled
