#include "core/formats/tiled/mapobjects.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/io/files.h"

namespace tilewright::tiled {

ObjectTemplate ObjectTemplate::read(const std::string& source, ForeignFile& file)
{
    std::filesystem::path path;
    try {
        path = linkedFile(file.fileName(), source);
    } catch (const InputError& error) {
        file.leaveOut(fmt::format("the type and size of an object, since {}", error.what()));
        return {};
    }
    const std::string text = readText(path, size_t{1} << 20);
    const JsonFields fields(text, path.string());
    const JsonValue root = parseEither(text, path.string());
    const JsonValue& object = objectOfTemplate(fields, root);
    return {object.find("gid") != nullptr, fields.number(object, "width"), fields.number(object, "height"),
            typeOf(fields, object)};
}

} // namespace tilewright::tiled
