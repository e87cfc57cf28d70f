#include "ui/exchange/mapping.h"

#include "core/formats/maps/mapsource.h"
#include "core/io/textencoding.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/exchange/mappingdialog.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>

namespace tilewright::ui {

Mapping Mapping::proposedFor(const Game& game, ForeignFile file)
{
    const TileMemory memory = TileMemory::read(TileMemory::usualFile(game));
    TileChoices choices = proposeChoices(game, file, memory);
    std::vector<std::string> borrowed = borrowedChoices(game, file, memory, choices);
    // What follows the semicolon is advice for the command line.
    for (std::string& sentence : borrowed)
        sentence.erase(sentence.rfind(';'));
    return {std::move(file), std::move(choices), std::move(borrowed)};
}

Mapping Mapping::withLayers(const Game& game, const LayerUses& uses) const
{
    const MapSource source{file.mapFiles()};
    Mapping other =
        proposedFor(game, std::move(*source.format(game).open(game, *source.files, uses)).takeFile());
    std::map<std::string_view, TileChoice> chosen;
    for (size_t i = 0; i < choices.size(); ++i) {
        if (choices[i].basis == TileChoice::Basis::Chosen)
            chosen[file.tiles()[i].key] = choices[i];
    }
    for (size_t i = 0; i < other.choices.size(); ++i) {
        if (const auto found = chosen.find(other.file.tiles()[i].key); found != chosen.end())
            other.choices[i] = found->second;
    }
    return other;
}

bool Mapping::hasQuestions(const Game& game) const
{
    return !std::ranges::equal(file.tiles(), choices, [&](const ForeignTile& tile, const TileChoice& choice) {
        return needsNoQuestion(game, file, tile, choice);
    });
}

std::vector<std::string> Mapping::remarksOn(const Game& game, std::span<const LevelEntry> entries) const
{
    std::vector<std::string> remarks;
    if (const auto missing = missingPieces(game, entries); missing && file.mapFiles() != nullptr)
        remarks.push_back(*missing);
    for (const std::vector<std::string>& more :
         {entries.front().notices, borrowed, describeGuesses(game, file, choices)})
        remarks.insert(remarks.end(), more.begin(), more.end());
    if (const std::vector<std::string> leftOut = allLeftOut(file, choices); !leftOut.empty())
        remarks.push_back((file.mapFiles() != nullptr ? "kept, but not read: " : "left out ") +
                          join(leftOut));
    return remarks;
}

std::vector<QImage> picturesOf(const ForeignFile& file,
                               const std::function<bool(const ForeignTile&)>& isWanted)
{
    constexpr int pixels = 48;
    SpritePainter brush;
    std::vector<QImage> pictures(file.tiles().size());
    for (size_t i = 0; i < pictures.size(); ++i) {
        const ForeignTile& tile = file.tiles()[i];
        if (!isWanted(tile))
            continue;
        pictures[i] = QImage(pixels, pixels, QImage::Format_ARGB32_Premultiplied);
        pictures[i].fill(Qt::transparent);
        QPainter painter(&pictures[i]);
        if (!tile.sprite.empty())
            brush.paint(painter, pictures[i].rect(), tile.sprite);
    }
    return pictures;
}

bool askMapping(QWidget* window, const Game& game, Mapping& mapping, const QString& acceptText)
{
    MappingDialog dialog(game, mapping, acceptText, window);
    if (dialog.exec() != QDialog::Accepted)
        return false;
    mapping = dialog.mapping();
    if (dialog.remembers()) {
        runAndWait(window, "Saving…", "Could not remember the choices", [&](const ExecutionContext&) {
            TileMemory memory = TileMemory::read(TileMemory::usualFile(game));
            memory.remember(game, mapping.file, mapping.choices);
            memory.rememberLayers(mapping.file.fileName(), mapping.file.chosenLayers());
            memory.write(TileMemory::usualFile(game));
        });
    }
    return true;
}

std::optional<std::string> askEncoding(QWidget* window, const std::filesystem::path& path,
                                       const std::string& sample)
{
    QDialog dialog(window);
    dialog.setWindowTitle("Import " + qt(path.filename().string()));
    QComboBox* encodings = makeComboBox("textEncoding");
    encodings->setAccessibleName("Encoding");
    for (const std::string& name : commonEncodings())
        encodings->addItem(qt(name));
    QLabel* preview = makeLabel({}, "", "encodingPreview");
    QDialogButtonBox* buttons = makeDialogButtons(&dialog, "Import");
    const auto show = [&] {
        bool fits = true;
        try {
            preview->setText(qt(decodeBytes(sample, "", encodings->currentText().toStdString()).text));
        } catch (const InputError&) {
            fits = false;
            preview->setText("It is not in this encoding.");
        }
        buttons->button(QDialogButtonBox::Ok)->setEnabled(fits);
    };
    QObject::connect(encodings, &QComboBox::currentIndexChanged, &dialog, show);
    show();
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(makeLabel(
        "This file does not say how its letters are stored. Choose what makes these lines readable.",
        "muted"));
    for (QWidget* part : std::initializer_list<QWidget*>{encodings, preview, buttons})
        layout->addWidget(part);
    return dialog.exec() == QDialog::Accepted ? std::optional(encodings->currentText().toStdString())
                                              : std::nullopt;
}

std::optional<std::string> askTileFor(QWidget* window, const Game& game, const ForeignFile& file, Tile tile)
{
    const auto isUnused = [](const ForeignTile& each) {
        return each.uses == 0 && (each.code != 0 || !each.name.empty());
    };
    std::vector<QImage> pictures;
    if (!runAndWait(window, "Drawing the tiles…", "Could not show the tiles",
                    [&](const ExecutionContext&) { pictures = picturesOf(file, isUnused); }))
        return std::nullopt;
    QDialog dialog(window);
    dialog.setWindowTitle("Choose a tile");
    dialog.resize(640, 480);
    auto* list = new QListWidget;
    list->setObjectName("unusedTiles");
    list->setAccessibleName("The map's unused tiles");
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setLayoutMode(QListView::Batched);
    list->setIconSize({48, 48});
    list->setGridSize({72, 76});
    for (size_t i = 0; i < pictures.size(); ++i) {
        if (const ForeignTile& each = file.tiles()[i]; isUnused(each)) {
            auto* item = new QListWidgetItem(
                qt(singleLine(each.name.empty() ? each.key.substr(each.key.rfind(':') + 1) : each.name)),
                list);
            item->setData(Qt::DecorationRole, pictures[i]);
            item->setData(Qt::UserRole, qt(each.key));
            item->setToolTip(plainTip(qt(each.label())));
        }
    }
    QDialogButtonBox* buttons = makeDialogButtons(&dialog, "Use This Tile");
    buttons->button(QDialogButtonBox::Ok)->setEnabled(list->count() > 0);
    list->setCurrentRow(0);
    QObject::connect(list, &QListWidget::itemDoubleClicked, &dialog, &QDialog::accept);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(makeLabel(list->count() == 0 ? "The map uses all of its tiles already."
                                                   : "Which of the map's unused tiles is the " +
                                                         qt(lowerCase(game.info().tiles[tile].name)) + "?",
                                "heading"));
    layout->addWidget(list);
    layout->addWidget(buttons);
    if (dialog.exec() != QDialog::Accepted || list->currentItem() == nullptr)
        return std::nullopt;
    return list->currentItem()->data(Qt::UserRole).toString().toStdString();
}

} // namespace tilewright::ui
