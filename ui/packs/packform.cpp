#include "ui/packs/packform.h"

#include "core/craft/hardness.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace tilewright::ui {

PackForm::PackForm(const Game& game, Request base)
    : m_base(std::move(base))
    , m_count(withTip(makeSpinBox("packCount", 2, 500, 10), "How many levels"))
    , m_metric(withTip(makeComboBox("packMetric"), "What rises from level to level"))
    , m_ends{withTip(makeSpinBox("packFirst", 0, 100'000, 0), "Its value in the first level"),
             withTip(makeSpinBox("packLast", 0, 100'000, 0), "Its value in the last level")}
    , m_shape(
          withTip(makeComboBox("packShape", {"Steady", "Slow start", "Fast start", "Waves"}), "How it rises"))
    , m_sides{withTip(makeSpinBox("packFirstWidth", 1, game.info().largestSize.width, m_base.size().width),
                      "The width of the first level"),
              withTip(makeSpinBox("packFirstHeight", 1, game.info().largestSize.height, m_base.size().height),
                      "The height of the first level"),
              withTip(makeSpinBox("packWidth", 1, game.info().largestSize.width, m_base.size().width),
                      "The width of the last level"),
              withTip(makeSpinBox("packHeight", 1, game.info().largestSize.height, m_base.size().height),
                      "The height of the last level")}
    , m_growing(withTip(makeComboBox("packGrowing", {"Nothing"}),
                        "Something else that grows evenly, such as the number of pieces"))
    , m_growth{withTip(makeSpinBox("packGrowFrom", 0, 100'000, 1), "How many in the first level"),
               withTip(makeSpinBox("packGrowTo", 0, 100'000, 3), "How many in the last level")}
    , m_teaches(withTip(new QCheckBox("One new thing at a time"),
                        "Early levels go without the enemies, doors and the like that later ones bring in"))
{
    listMetrics(m_metric, game, hardnessMetric(game));
    for (const MetricInfo& metric : game.info().metrics)
        m_growing->addItem(qt(metric.title));
    m_teaches->setObjectName("packTeaches");
    m_teaches->setChecked(true);
    for (QSpinBox* side : m_sides)
        side->setEnabled(m_base.sketch.lockedCells().empty());

    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->addRow("&Levels", m_count);
    form->addRow("&Rising in", m_metric);
    form->addRow("From", makeRow({m_ends[0], makeLabel("to"), m_ends[1]}));
    form->addRow("C&urve", m_shape);
    form->addRow("Size", makeRow({m_sides[0], makeLabel("×"), m_sides[1], makeLabel("to"), m_sides[2],
                                  makeLabel("×"), m_sides[3]}));
    form->addRow("Also growing", makeRow({m_growing, m_growth[0], makeLabel("to"), m_growth[1]}));
    form->addRow(m_teaches);

    for (const QSpinBox* end : m_ends)
        connect(end, &QSpinBox::valueChanged, this, [this] { m_hasOwnEnds = true; });
    connect(m_metric, &QComboBox::currentIndexChanged, this, [this] { m_hasOwnEnds = false; });
    const auto showGrowth = [this] {
        for (QSpinBox* box : m_growth)
            box->setEnabled(m_growing->currentIndex() > 0);
    };
    connect(m_growing, &QComboBox::currentIndexChanged, this, showGrowth);
    showGrowth();
    for (QSpinBox* box : findChildren<QSpinBox*>()) {
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, &PackForm::changed);
    }
    for (const QComboBox* box : {m_metric, m_shape, m_growing})
        connect(box, &QComboBox::currentIndexChanged, this, &PackForm::changed);
    connect(m_teaches, &QCheckBox::toggled, this, &PackForm::changed);
}

PackPlan PackForm::plan() const
{
    PackPlan made{.request = m_base,
                  .shape = static_cast<CurveShape>(m_shape->currentIndex()),
                  .metric = m_metric->currentIndex(),
                  .firstSize = Size{m_sides[0]->value(), m_sides[1]->value()},
                  .teaches = m_teaches->isChecked()};
    made.request.count = m_count->value();
    made.request.seed = freshSeed();
    if (const Size last{m_sides[2]->value(), m_sides[3]->value()}; last != m_base.size())
        made.request.sketch = Sketch(last);
    if (m_hasOwnEnds) {
        made.ends = {1.0 * m_ends[0]->value(), 1.0 * m_ends[1]->value()};
        std::erase_if(made.request.targets,
                      [&made](const Target& target) { return target.metric == made.metric; });
    }
    if (const int growing = m_growing->currentIndex() - 1; growing >= 0) {
        made.growing = {{growing, {1.0 * m_growth[0]->value(), 1.0 * m_growth[1]->value()}}};
        std::erase_if(made.request.targets,
                      [growing](const Target& target) { return target.metric == growing; });
    }
    return made;
}

void PackForm::showEnds(const DifficultyCurve& curve)
{
    for (const auto& [box, value] : {std::pair(m_ends[0], curve.first), {m_ends[1], curve.last}}) {
        const QSignalBlocker quiet(box);
        if (!box->hasFocus())
            box->setValue(qRound(value));
    }
}

} // namespace tilewright::ui
