#include "ui/games/tilepictures.h"

#include "core/error.h"
#include "core/io/files.h"

#include <QRegularExpression>

#include <yaml-cpp/yaml.h>

namespace tilewright::ui {
namespace {

YAML::Node tileNode(const std::string& yaml, const std::string& symbol)
{
    const YAML::Node root = YAML::Load(yaml);
    for (const YAML::Node& tile : root["tiles"]) {
        if (tile["symbol"].as<std::string>("") == symbol)
            return tile;
    }
    throw InputError("the text has no tile with the symbol \"{}\"", symbol);
}

/// The parser tells where a value starts, but not where it ends.
size_t lengthOfValue(std::string_view rest, bool inBraces)
{
    static const QRegularExpression closed(R"re(^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|\[[^\]]*\]))re");
    if (const auto match = closed.match(QString::fromLatin1(QByteArrayView(rest))); match.hasMatch())
        return match.capturedLength();
    rest = rest.substr(0, std::min(rest.find_first_of(inBraces ? ",}\n" : "\n"), rest.find(" #")));
    return rest.find_last_not_of(' ') + 1;
}

std::string withValue(std::string yaml, const std::string& symbol, const std::string& key,
                      const std::string& value)
{
    const YAML::Node tile = tileNode(yaml, symbol);
    const bool inBraces = tile.Style() == YAML::EmitterStyle::Flow;
    if (const YAML::Node old = tile[key]) {
        const auto start = static_cast<size_t>(old.Mark().pos);
        return yaml.replace(start, lengthOfValue(std::string_view(yaml).substr(start), inBraces), value);
    }
    const auto start = static_cast<size_t>(tile["symbol"].Mark().pos);
    if (inBraces)
        return yaml.insert(start + lengthOfValue(std::string_view(yaml).substr(start), true),
                           ", " + key + ": " + value);
    const std::string indent(tile.begin()->first.Mark().column, ' ');
    return yaml.insert(std::min(yaml.find('\n', start), yaml.size()), "\n" + indent + key + ": " + value);
}

} // namespace

std::string withTilePicture(const std::string& yaml, const std::string& symbol, const std::string& image,
                            QRect part)
{
    const std::vector<int> numbers{part.x(), part.y(), part.width(), part.height()};
    YAML::Emitter name;
    name << YAML::DoubleQuoted << image;
    try {
        std::string edited =
            withValue(yaml, symbol, "part",
                      fmt::format("[{}, {}, {}, {}]", numbers[0], numbers[1], numbers[2], numbers[3]));
        edited = withValue(edited, symbol, "sprite", name.c_str());
        const YAML::Node tile = tileNode(edited, symbol);
        if (tile["sprite"].as<std::string>() == image && tile["part"].as<std::vector<int>>() == numbers)
            return edited;
    } catch (const YAML::Exception& error) {
        throw InputError("the tile \"{}\" cannot be edited here, so set its sprite and part by hand: {}",
                         symbol, error.msg);
    }
    throw InputError("the tile \"{}\" cannot be edited here, so set its sprite and part by hand", symbol);
}

std::string copyBeside(const std::filesystem::path& image, const std::filesystem::path& gameFile)
{
    constexpr size_t largestSheet = size_t{64} << 20;
    const std::string bytes = readBytes(image, largestSheet);
    for (int number = 1;; ++number) {
        std::string name = image.stem().string() + (number == 1 ? "" : " " + std::to_string(number)) + ".png";
        const std::filesystem::path copy = gameFile.parent_path() / name;
        std::error_code missing;
        if (!std::filesystem::exists(copy, missing))
            writeFile(copy, bytes);
        if (readBytes(copy, largestSheet) == bytes)
            return name;
    }
}

} // namespace tilewright::ui
