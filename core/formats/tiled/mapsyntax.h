#pragma once

#include "core/formats/tiled/layerdata.h"
#include "core/io/textedits.h"

namespace tilewright::tiled {

struct Field
{
    std::string key;
    std::string value;
    bool isText = false;
};

/// How changes to a map are spelt in one of its dialects. Values are those of parseEither().
class MapSyntax
{
public:
    virtual ~MapSyntax() = default;

    virtual std::string spell(const Field& field) const = 0;
    /// Changes or adds a field.
    virtual void set(TextEdits& edits, const JsonValue& object, const Field& field) const = 0;

    /// An object with these fields, and with the custom properties of `model`, if there is one.
    virtual std::string newObject(std::string_view text, std::span<const Field> fields,
                                  const JsonValue* model) const = 0;
    virtual std::string newObjectLayer(std::span<const Field> fields,
                                       const std::vector<std::string>& objects) const = 0;
    virtual std::string newChunk(const JsonValue& layer, std::span<const Field> fields,
                                 const Grid<GlobalId>& cells) const = 0;

    /// Puts texts in the place of some items of a list, and adds others at its end.
    virtual void rewriteList(TextEdits& edits, const JsonValue& owner, const char* key,
                             const std::map<const JsonValue*, std::vector<std::string>>& replaced,
                             const std::vector<std::string>& added) const = 0;
    /// Keeps the encoding. `holder` is the layer, or one of its chunks.
    virtual void setCells(TextEdits& edits, const JsonValue& layer, const JsonValue& holder,
                          std::span<const GlobalId> cells) const = 0;
};

const MapSyntax& syntaxOf(Dialect dialect);

} // namespace tilewright::tiled
