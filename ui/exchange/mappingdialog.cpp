#include "ui/exchange/mappingdialog.h"

#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

#include <fmt/format.h>

namespace tilewright::ui {
namespace {

using Basis = TileChoice::Basis;

enum Column { Foreign, Uses, Outcome };

constexpr int iconPixels = 48;
constexpr QSize previewSize(400, 300);

int tileIndexOf(const QTreeWidgetItem& row)
{
    return row.data(Foreign, Qt::UserRole).toInt();
}

QIcon iconOf(const QImage& image)
{
    return untintedIcon(QPixmap::fromImage(image));
}

} // namespace

MappingDialog::MappingDialog(const Game& game, Mapping proposed, const QString& acceptText, QWidget* parent)
    : QDialog(parent)
    , m_game(game)
    , m_mapping(std::move(proposed))
    , m_art(game)
    , m_list(new QTreeWidget)
    , m_layers(new QTreeWidget)
    , m_tiles(makeComboBox("becomes"))
    , m_dropRest(makeButton("Leave Out the Undecided", "leaveOutRest"))
    , m_preview(makeLabel({}, "", "mappedPreview"))
    , m_level(makeSpinBox("previewedLevel", 1, static_cast<int>(m_file.levels().size()), 1))
    , m_leftOut(makeParagraph("muted", "leftOut"))
    , m_remember(new QCheckBox("Remember these choices"))
{
    setWindowTitle("The tiles of " + qt(std::filesystem::path(m_file.fileName()).filename().string()));
    resize(1080, 640);
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        m_tiles->addItem(iconOf(m_art.tile(tile, iconPixels)), qt(game.info().tiles[tile].name));
    m_tiles->addItem("Left out");
    m_tiles->setPlaceholderText("Choose…");
    m_tiles->setMaxVisibleItems(20);
    listLayers();
    buildLayout(acceptText);

    connect(m_list, &QTreeWidget::itemSelectionChanged, this, &MappingDialog::showSelection);
    connect(m_list, &QTreeWidget::itemDoubleClicked, m_tiles, &QComboBox::showPopup);
    connect(m_tiles, &QComboBox::activated, this, [this](int index) {
        choose(index < m_game.tileCount() ? std::optional<Tile>(index) : std::nullopt, false);
    });
    connect(m_dropRest, &QPushButton::clicked, this, [this] { choose(std::nullopt, true); });
    connect(m_level, &QSpinBox::valueChanged, this, &MappingDialog::showPreview);
    listTiles();
}

Mapping MappingDialog::mapping() const
{
    Mapping accepted = m_mapping;
    for (size_t i = 0; i < m_choices.size(); ++i) {
        if (m_choices[i].basis == Basis::Guessed && m_file.tiles()[i].uses > 0)
            accepted.choices[i].basis = Basis::Chosen;
    }
    return accepted;
}

bool MappingDialog::remembers() const
{
    return m_remember->isChecked();
}

void MappingDialog::listLayers()
{
    constexpr size_t mostListed = 200;
    m_layers->setObjectName("foreignLayers");
    m_layers->setHeaderLabels({"Layer", "Is read as"});
    m_layers->setRootIsDecorated(false);
    m_layers->setSelectionMode(QAbstractItemView::NoSelection);
    m_layers->header()->setStretchLastSection(false);
    m_layers->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_layers->setColumnWidth(1, 190);
    m_layers->setMaximumHeight(170);
    std::vector<ForeignLayer> layers = m_file.layers();
    layers.resize(std::min(layers.size(), mostListed));
    for (const ForeignLayer& layer : layers) {
        auto* row = new QTreeWidgetItem({qt(singleLine(layer.name)) + (layer.isVisible ? "" : " (hidden)")});
        m_layers->insertTopLevelItem(0, row);
        QComboBox* use =
            makeComboBox(("layer " + layer.name).c_str(), {"What its tiles mean", "All wall", "Nothing"});
        use->setAccessibleName("How to read " + row->text(0));
        use->setCurrentIndex(static_cast<int>(layer.use));
        m_layers->setItemWidget(row, 1, use);
        connect(use, &QComboBox::activated, this, [this, use, name = layer.name](int index) {
            useLayer(name, static_cast<LayerUse>(index));
            const std::vector<ForeignLayer> now = m_file.layers();
            if (const auto own = std::ranges::find(now, name, &ForeignLayer::name); own != now.end())
                use->setCurrentIndex(static_cast<int>(own->use));
        });
    }
    if (layers.empty())
        m_layers->hide();
}

void MappingDialog::useLayer(const std::string& name, LayerUse use)
{
    LayerUses uses = m_file.chosenLayers();
    uses[name] = use;
    std::optional<Mapping> other;
    if (!runAndWait(this, "Reading…", "The map cannot be read in that way",
                    [&](const ExecutionContext&) { other = m_mapping.withLayers(m_game, uses); }))
        return;
    m_list->clear();
    m_mapping = *std::move(other);
    m_level->setMaximum(static_cast<int>(m_file.levels().size()));
    listTiles();
}

void MappingDialog::listTiles()
{
    std::vector<QImage> pictures(m_choices.size());
    runAndWait(this, "Drawing the tiles…", "Could not show the tiles", [&](const ExecutionContext&) {
        pictures = picturesOf(m_file, [](const ForeignTile& tile) { return tile.uses > 0; });
    });
    m_list->setObjectName("foreignTiles");
    m_list->setHeaderLabels({"In the file", "Cells", "Becomes"});
    m_list->setRootIsDecorated(false);
    m_list->setUniformRowHeights(true);
    m_list->setIconSize({24, 24});
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(Foreign, QHeaderView::Stretch);
    m_list->setColumnWidth(Uses, 64);
    m_list->setColumnWidth(Outcome, 190);

    // What needs a decision comes first, and then what is most used.
    std::vector<int> order;
    for (int i = 0; i < std::ssize(m_choices); ++i) {
        if (m_file.tiles()[i].uses > 0)
            order.push_back(i);
    }
    std::ranges::stable_sort(order, {}, [this](int i) {
        return std::pair(m_choices[i].basis != Basis::None, -m_file.tiles()[i].uses);
    });
    for (const int i : order) {
        const ForeignTile& tile = m_file.tiles()[i];
        auto* row = new QTreeWidgetItem(
            m_list, {i == ForeignFile::empty ? "Cells with nothing on them" : qt(tile.label()),
                     QString::number(tile.uses)});
        row->setData(Foreign, Qt::UserRole, i);
        row->setIcon(Foreign, iconOf(pictures[i]));
        row->setToolTip(Foreign, plainTip(qt(tile.label() + "\nFirst used at " + tile.place)));
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
    showChoices();
}

void MappingDialog::buildLayout(const QString& acceptText)
{
    m_preview->setFixedSize(previewSize);
    m_preview->setAlignment(Qt::AlignCenter);
    m_level->setPrefix("Level ");
    m_level->setSuffix(QString(" of %1").arg(m_level->maximum()));
    m_level->setEnabled(m_level->maximum() > 1);
    m_leftOut->setAlignment(Qt::AlignTop);
    m_leftOut->setFixedWidth(previewSize.width());
    m_leftOut->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    m_remember->setObjectName("rememberMapping");
    m_remember->setChecked(true);
    m_dropRest->setAutoDefault(false);
    QDialogButtonBox* buttons = makeDialogButtons(this, acceptText);
    m_import = buttons->button(QDialogButtonBox::Ok);

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(16);
    grid->addWidget(makeLabel("What does each become in " + qt(m_game.info().title) + "?", "heading"), 0, 0);
    auto* lists = new QVBoxLayout;
    lists->addWidget(m_list, 1);
    grid->addLayout(lists, 1, 0, 3, 1);
    QBoxLayout* chooser = makeRow({makeLabel("The selected become"), m_tiles, nullptr, m_dropRest});
    chooser->setSpacing(8);
    lists->addLayout(chooser);
    lists->addWidget(m_layers);
    grid->addLayout(makeRow({makeLabel("Result", "heading"), nullptr, m_level}), 0, 1);
    grid->addWidget(m_preview, 1, 1);
    grid->addWidget(m_leftOut, 2, 1, 2, 1);
    grid->addLayout(makeRow({m_remember, nullptr, buttons}), 4, 0, 1, 2);
    grid->setRowStretch(2, 1);
}

void MappingDialog::choose(std::optional<Tile> tile, bool onlyUndecided)
{
    for (int i = 0; i < m_list->topLevelItemCount(); ++i) {
        const QTreeWidgetItem& row = *m_list->topLevelItem(i);
        if (TileChoice& choice = m_choices[tileIndexOf(row)];
            onlyUndecided ? choice.basis == Basis::None : row.isSelected())
            choice = {tile, Basis::Chosen};
    }
    showChoices();
}

void MappingDialog::showChoices()
{
    constexpr size_t mostNamed = 6;
    bool decided = true;
    for (int i = 0; i < m_list->topLevelItemCount(); ++i) {
        QTreeWidgetItem& row = *m_list->topLevelItem(i);
        const auto& [tile, basis] = m_choices[tileIndexOf(row)];
        const int item = tile.value_or(m_game.tileCount());
        decided = decided && basis != Basis::None;
        row.setText(Outcome, basis == Basis::None
                                 ? "Undecided"
                                 : m_tiles->itemText(item) + (basis == Basis::Guessed ? " (a guess)" : ""));
        row.setIcon(Outcome, m_tiles->itemIcon(item));
        row.setForeground(Outcome, colourOf(basis == Basis::None ? Tone::Warning : Tone::Text));
    }
    m_import->setEnabled(decided);
    m_dropRest->setEnabled(!decided);

    std::vector<std::string> phrases = allLeftOut(m_file, m_choices);
    if (const size_t count = phrases.size(); count > mostNamed) {
        phrases.resize(mostNamed - 1);
        phrases.push_back(fmt::format("and {} more", count - phrases.size()));
    }
    m_leftOut->setText(
        phrases.empty()
            ? "Nothing is left out."
            : qt((m_file.mapFiles() != nullptr ? "Kept in the map, but not read:\n• " : "Left out:\n• ") +
                 join(phrases, "\n• ")));
    showSelection();
    showPreview();
}

void MappingDialog::showSelection()
{
    const QList<QTreeWidgetItem*> rows = m_list->selectedItems();
    const TileChoice choice = rows.size() == 1 ? m_choices[tileIndexOf(*rows.front())] : TileChoice();
    m_tiles->setEnabled(!rows.empty());
    m_tiles->setCurrentIndex(choice.basis == Basis::None ? -1 : choice.tile.value_or(m_game.tileCount()));
}

void MappingDialog::showPreview()
{
    const Level level = mappedLevel(m_game, m_file.levels()[m_level->value() - 1], m_choices);
    QImage picture = m_art.thumbnail(level, previewSize * devicePixelRatioF());
    picture.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(QPixmap::fromImage(picture));
}

} // namespace tilewright::ui
