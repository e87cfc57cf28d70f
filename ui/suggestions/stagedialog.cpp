#include "ui/suggestions/stagedialog.h"

#include "ui/art/stageimage.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QSpinBox>

namespace tilewright::ui {
namespace {

/// Pixmaps cannot be wider.
constexpr int widestPixmap = 32'000;

} // namespace

StageDialog::StageDialog(const Game& game, std::vector<std::shared_ptr<const Stages>> levels, int shown,
                         QWidget* parent)
    : QDialog(parent)
    , m_art(game)
    , m_levels(std::move(levels))
    , m_number(makeSpinBox("stageLevel", 1, static_cast<int>(m_levels.size()), shown + 1))
    , m_zoom(new QSlider(Qt::Horizontal))
    , m_area(new QScrollArea)
{
    setWindowTitle("Stages");
    resize(QSize(1240, 800).boundedTo(screen()->availableSize() - QSize(60, 50)));
    const Size level = m_levels[shown]->front().level.size();
    const int columns = m_art.presentation().stagesPerRow;
    const int fitting =
        columns == 1 ? (height() / 5 - 42) / level.height
                     : std::min((width() / columns - 30) / level.width, (height() / 2 - 100) / level.height);
    m_zoom->setObjectName("stageZoom");
    m_zoom->setAccessibleName("Zoom");
    m_zoom->setRange(2, std::min(48, static_cast<int>(widestPixmap / devicePixelRatioF()) / level.width));
    m_zoom->setValue(fitting);
    m_zoom->setFixedWidth(140);
    m_number->setSuffix(QString(" of %1").arg(m_levels.size()));
    m_area->setFrameShape(QFrame::NoFrame);
    m_area->setWidgetResizable(true);
    QPushButton* close = makeButton("Close", "closeStages");

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_area, 1);
    QLabel* numberLabel = makeLabel("Suggestion");
    layout->addLayout(makeRow({numberLabel, m_number, makeLabel("Zoom"), m_zoom, nullptr, close}));
    numberLabel->setVisible(m_levels.size() > 1);
    m_number->setVisible(m_levels.size() > 1);
    connect(close, &QPushButton::clicked, this, &QDialog::accept);
    connect(m_number, &QSpinBox::valueChanged, this, &StageDialog::showStages);
    connect(m_zoom, &QSlider::valueChanged, this, &StageDialog::showStages);
    showStages();
}

void StageDialog::showStages()
{
    const int columns = m_art.presentation().stagesPerRow;
    // A stage that has a row to itself has room for its description beside its title.
    const bool isWide = columns == 1;
    const Stages& stages = *m_levels[m_number->value() - 1];
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setContentsMargins({});
    for (int i = 0; i < std::ssize(stages); ++i) {
        QPixmap picture =
            QPixmap::fromImage(renderStage(m_art, stages[i], qRound(m_zoom->value() * devicePixelRatioF())));
        picture.setDevicePixelRatio(devicePixelRatioF());
        QLabel* image = makeLabel({}, "", "stagePicture");
        image->setPixmap(picture);
        QLabel* title = makeLabel(qt(stages[i].title), "heading", "stageTitle");
        QLabel* description = isWide ? makeLabel({}, "muted") : makeParagraph("muted", "");
        description->setText(qt(stages[i].description));

        auto* card = new QVBoxLayout;
        card->setSpacing(2);
        QBoxLayout* heading = isWide ? makeRow({title, description, nullptr}) : makeRow({title});
        heading->setSpacing(10);
        card->addLayout(heading);
        card->addWidget(image);
        if (!isWide)
            card->addWidget(description);
        card->addStretch();
        grid->addLayout(card, i / columns, i % columns);
    }
    const int left = m_area->horizontalScrollBar()->value();
    m_area->setWidget(page);
    m_area->horizontalScrollBar()->setValue(left);
}

} // namespace tilewright::ui
