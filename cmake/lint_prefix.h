// What most files include, directly or not. Parsing it once for each target halves the lint's time.
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <thread>
#include <variant>
#include <vector>

#ifdef QT_WIDGETS_LIB
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#endif

#ifdef QT_TESTLIB_LIB
#include <QTest>
#endif
