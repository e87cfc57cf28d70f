#include "ui/games/newgamedialog.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QPlainTextEdit>
#include <QPushButton>

namespace tilewright::ui {
namespace {

constexpr QSize pictureSize(77, 54);

QIcon pictureOf(const GameTemplate& each, double density)
{
    Level allTiles({4, 3});
    for (int i = 0; i < allTiles.area(); ++i)
        allTiles[i] = static_cast<Tile>(i % each.game->tileCount());
    QPixmap picture(pictureSize * density);
    picture.fill(Qt::transparent);
    const QImage level = TileArt(*each.game).thumbnail(each.sample.value_or(allTiles), picture.size());
    QPainter(&picture).drawImage(picture.rect().center() - level.rect().center(), level);
    picture.setDevicePixelRatio(density);
    return untintedIcon(picture);
}

} // namespace

NewGameDialog::NewGameDialog(std::vector<GameTemplate> templates, QWidget* parent)
    : QDialog(parent)
    , m_templates(std::move(templates))
    , m_list(new QListWidget)
    , m_summary(makeParagraph("", "templateSummary"))
    , m_text(makeSettingsBox("templateText"))
    , m_title(new QLineEdit("My game"))
{
    setWindowTitle("New Game");
    resize(1000, 600);
    m_list->setObjectName("templates");
    m_list->setAccessibleName("Templates");
    m_list->setProperty("role", "list");
    m_list->setIconSize(pictureSize);
    m_list->setFixedWidth(210);
    for (const GameTemplate& each : m_templates)
        new QListWidgetItem(pictureOf(each, devicePixelRatioF()), qt(each.game->info().title), m_list);
    m_text->setReadOnly(true);
    m_title->setObjectName("gameTitle");
    m_title->setMaxLength(60);
    QLabel* caption = makeLabel("&Title");
    caption->setBuddy(m_title);
    QDialogButtonBox* buttons = makeDialogButtons(this, "Create…");

    auto* grid = new QGridLayout(this);
    grid->addWidget(makeLabel("Start from", "heading"), 0, 0);
    grid->addWidget(m_summary, 0, 1);
    grid->addWidget(m_list, 1, 0);
    grid->addWidget(m_text, 1, 1);
    grid->addWidget(makeLabel("The game is one YAML file. Change it in any text editor, and the studio "
                              "follows each time you save.",
                              "muted"),
                    2, 0, 1, 2);
    grid->addLayout(makeRow({caption, m_title, nullptr, buttons}), 3, 0, 1, 2);
    grid->setRowStretch(1, 1);

    connect(m_list, &QListWidget::currentRowChanged, this, &NewGameDialog::showChosen);
    connect(m_title, &QLineEdit::textChanged, this,
            [this, buttons] { buttons->button(QDialogButtonBox::Ok)->setEnabled(!title().isEmpty()); });
    m_list->setCurrentRow(0);
}

const GameTemplate& NewGameDialog::chosen() const
{
    return m_templates[m_list->currentRow()];
}

QString NewGameDialog::title() const
{
    return m_title->text().simplified();
}

void NewGameDialog::showChosen()
{
    m_summary->setText(qt(chosen().game->info().summary));
    m_text->setPlainText(qt(chosen().text));
}

} // namespace tilewright::ui
