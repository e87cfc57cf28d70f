#include "ui/suggestions/countboxes.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QGridLayout>
#include <QLabel>
#include <QSpinBox>

namespace tilewright::ui {
namespace {

constexpr int anyCount = -1;

bool hasBox(const MetricInfo& metric)
{
    return metric.minor && metric.countedTile;
}

} // namespace

CountBoxes::CountBoxes(Document& document) : m_document(document)
{
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    connect(&document, &Document::projectReplaced, this, &CountBoxes::listTiles);
    connect(&document, &Document::currentChanged, this, &CountBoxes::showTargets);
    listTiles();
}

bool CountBoxes::canShow(const Game& game, const Target& target)
{
    return hasBox(game.info().metrics[target.metric]) && target.range.low == target.range.high;
}

void CountBoxes::listTiles()
{
    constexpr int columns = 4;
    constexpr int iconSide = 22;
    auto* grid = static_cast<QGridLayout*>(layout());
    deleteWidgetsOf(*grid, this);
    m_boxes.clear();
    const Game& game = m_document.game();
    const TileArt art(game);
    for (int metric = 0; metric < game.metricCount(); ++metric) {
        const MetricInfo& info = game.info().metrics[metric];
        if (!hasBox(info))
            continue;
        QPixmap picture = QPixmap::fromImage(art.tile(*info.countedTile, 2 * iconSide));
        picture.setDevicePixelRatio(2);
        QLabel* tile = makeLabel();
        tile->setPixmap(picture);
        QSpinBox* box =
            makeSpinBox(("count." + info.name).c_str(), anyCount, game.info().largestSize.area(), anyCount);
        box->setSpecialValueText("any");
        box->setKeyboardTracking(false);
        box->setAccessibleName(qt(info.title));
        box->setToolTip(plainTip(qt(info.description) + ". Step below 0 for any number."));
        const auto place = static_cast<int>(m_boxes.size());
        grid->addWidget(tile, place / columns, 2 * (place % columns));
        grid->addWidget(box, place / columns, 2 * (place % columns) + 1);
        grid->setColumnStretch(2 * (place % columns) + 1, 1);
        m_boxes[metric] = box;
        connect(box, &QSpinBox::valueChanged, this, [this, metric](double count) {
            emit edited(metric, count == anyCount ? std::nullopt : std::optional(Range{count, count}));
        });
        connect(box, &QSpinBox::editingFinished, this, [this] { m_document.endGesture(); });
    }
    setHidden(m_boxes.empty());
    showTargets();
}

void CountBoxes::showTargets()
{
    const Targets& targets = m_document.current().targets;
    for (const auto& [metric, box] : m_boxes) {
        const auto target = std::ranges::find(targets, metric, &Target::metric);
        const bool shown = target != targets.end() && canShow(m_document.game(), *target);
        const QSignalBlocker quiet(box);
        box->setValue(shown ? static_cast<int>(std::clamp<double>(target->range.low, 0, box->maximum()))
                            : anyCount);
        box->setEnabled(shown || target == targets.end());
    }
}

} // namespace tilewright::ui
