#include "ui/start/startpage.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/projectfiles.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>

namespace tilewright::ui {
namespace {

constexpr QSize gamePicture(144, 116);

/// A list whose items are taken with one click, or with Enter.
class ChoiceList : public QListWidget
{
public:
    explicit ChoiceList(const char* name)
    {
        setObjectName(name);
        setProperty("role", "list");
        viewport()->setCursor(Qt::PointingHandCursor);
    }

protected:
    void keyPressEvent(QKeyEvent* event) override
    {
        if (currentItem() != nullptr && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
            emit itemClicked(currentItem());
        else
            QListWidget::keyPressEvent(event);
    }
};

/// All have one size, so that the titles under them line up.
QImage pictureOf(const Game& game)
{
    constexpr int density = 2;
    const Level level = sampleProject(game).levels.front().sketch.level;
    const QImage drawn = TileArt(game).icon(level, density * gamePicture);
    QImage picture(density * gamePicture, QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    QRect place({}, drawn.size().scaled(picture.size(), Qt::KeepAspectRatio));
    place.moveCenter(picture.rect().center());
    QPainter(&picture).drawImage(place, drawn);
    return picture;
}

} // namespace

bool needsCorpus(const ModelLibrary& library, const Game& game)
{
    return library.entries(game).front().isMissing();
}

StartPage::StartPage(const ModelLibrary& library)
    : m_library(library)
    , m_games(new ChoiceList("startGames"))
    , m_recent(new ChoiceList("startRecent"))
{
    setObjectName("startPage");
    m_games->setViewMode(QListView::IconMode);
    m_games->setMovement(QListView::Static);
    m_games->setResizeMode(QListView::Adjust);
    m_games->setIconSize(gamePicture);
    m_games->setGridSize(gamePicture + QSize(28, 2 * fontMetrics().height() + 12));
    m_games->setAccessibleName("Sample games");
    m_recent->setAccessibleName("Recent files");
    m_recent->setFixedWidth(250);
    QPushButton* map = withTip(makeButton("Open My Map…", "openMyMap"),
                               "Work on a Tiled map, an LDtk project or a Tilewright project");
    QPushButton* game =
        withTip(makeButton("Make My Game…", "makeMyGame"), "Start a game of your own from a template");

    auto* side = new QVBoxLayout;
    side->addWidget(makeLabel("Your own", "heading"));
    side->addWidget(map);
    side->addWidget(game);
    side->addSpacing(12);
    side->addWidget(makeLabel("Recent files", "heading"));
    side->addWidget(m_recent, 1);
    auto* samples = new QVBoxLayout;
    samples->addWidget(makeLabel("Pick a game to try", "heading"));
    samples->addWidget(m_games, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(20, 16, 20, 16);
    layout->addLayout(side);
    layout->addSpacing(16);
    layout->addLayout(samples, 1);
    setFocusProxy(m_games);

    connect(map, &QPushButton::clicked, this, &StartPage::mapWanted);
    connect(game, &QPushButton::clicked, this, &StartPage::newGameWanted);
    connect(m_games, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { emit gameChosen(*m_offered[m_games->row(item)]); });
    connect(m_recent, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { emit fileChosen(item->data(Qt::UserRole).toString()); });
}

void StartPage::showRecentFiles(const QStringList& paths)
{
    m_recent->clear();
    for (const QString& path : paths) {
        auto* item = new QListWidgetItem(QFileInfo(path).fileName());
        item->setData(Qt::UserRole, path);
        item->setToolTip(plainTip(path));
        m_recent->addItem(item);
    }
    if (paths.isEmpty()) {
        m_recent->addItem("None yet");
        m_recent->item(0)->setFlags(Qt::NoItemFlags);
    }
}

void StartPage::showEvent(QShowEvent* /*event*/)
{
    if (!m_offered.empty())
        return;
    QPixmap blank(gamePicture);
    blank.fill(Qt::transparent);
    for (const auto& game : m_library.registry().games()) {
        if (!game->info().variantOf.empty() || needsCorpus(m_library, *game))
            continue;
        m_offered.push_back(game.get());
        auto* item = new QListWidgetItem(blank, qt(game->info().title));
        item->setToolTip(plainTip(qt(game->info().summary)));
        m_games->addItem(item);
    }
    m_pictures.start([this, games = m_offered](const BackgroundTask::Context& context) {
        for (int i = 0; i < std::ssize(games) && !context.execution.stop.stop_requested(); ++i)
            context.post([this, i, picture = pictureOf(*games[i])] {
                m_games->item(i)->setIcon(untintedIcon(QPixmap::fromImage(picture)));
            });
    });
}

} // namespace tilewright::ui
