#include "tests/support/maps.h"

#include "core/text.h"

#include <QRegularExpression>

namespace tilewright::tests {

const char* const namedTiles =
    "<tile id='0' type='Floor'/><tile id='1' type='Wall'/><tile id='2' type='Player'/>"
    "<tile id='3' type='Key'/><tile id='4' type='Door'/><tile id='5' type='Bat'/>";

void copyPark(const Scratch& into)
{
    std::filesystem::copy(fixturePath("maps"), into.path());
}

std::string replaced(std::string text, std::string_view part, std::string_view by)
{
    return text.replace(text.find(part), part.size(), by);
}

std::string tiledMap(std::string_view tiles, std::string_view layers, std::string_view attributes)
{
    const QString size = QRegularExpression("width='\\d+' height='\\d+'")
                             .match(QString::fromUtf8(QByteArrayView(layers)))
                             .captured();
    return fmt::format("<map orientation='orthogonal' {} tilewidth='16' tileheight='16' {}>\n<tileset "
                       "firstgid='1' name='art' tilewidth='16' "
                       "tileheight='16' tilecount='30' columns='6'><image source='art.png' width='96' "
                       "height='80'/>{}</tileset>\n{}</map>\n",
                       size.toStdString(), attributes, tiles, layers);
}

std::string tileLayer(std::string_view name, std::string_view rows, std::string_view attributes)
{
    std::vector<std::string> ids;
    for (const char digit : rows) {
        if (digit != '|')
            ids.push_back(std::to_string(digit >= 'a' ? digit - 'a' + 10 : digit - '0'));
    }
    return fmt::format("<layer name='{}' width='{}' height='{}' {}><data encoding='csv'>{}</data></layer>\n",
                       name, split(rows, '|').front().size(), split(rows, '|').size(), attributes,
                       join(ids, ","));
}

std::vector<std::uint32_t> idsOn(const std::string& map, std::string_view layer)
{
    const QRegularExpression data(
        QString::fromStdString(fmt::format("name=.{}.[^>]*>\\s*<data[^>]*>([^<]*)", layer)));
    std::vector<std::uint32_t> ids;
    for (const QString& id : data.match(QString::fromStdString(map)).captured(1).split(','))
        ids.push_back(id.trimmed().toUInt());
    return ids;
}

} // namespace tilewright::tests
