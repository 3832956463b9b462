# Everything comes from the system; `./dev` names the Debian packages.

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network Widgets PrintSupport SerialPort)
find_package(QCustomPlotQt6 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

pkg_check_modules(fftw REQUIRED IMPORTED_TARGET fftw3f)
pkg_check_modules(hdf5 REQUIRED IMPORTED_TARGET hdf5)
pkg_check_modules(matio REQUIRED IMPORTED_TARGET matio)
pkg_check_modules(netcdf REQUIRED IMPORTED_TARGET netcdf)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(mysofa REQUIRED IMPORTED_TARGET libmysofa)
pkg_check_modules(qhull REQUIRED IMPORTED_TARGET qhull_r)
pkg_check_modules(rtaudio REQUIRED IMPORTED_TARGET rtaudio)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET rtmidi)
pkg_check_modules(liblo REQUIRED IMPORTED_TARGET liblo)
pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET soxr)

find_path(PINNA_CLI11_DIR CLI/CLI.hpp REQUIRED)
find_path(PINNA_QUEUE_DIR readerwriterqueue/readerwriterqueue.h REQUIRED)
include_directories(SYSTEM ${PINNA_CLI11_DIR} ${PINNA_QUEUE_DIR})

find_file(PINNA_DEFAULT_HRTF MIT_KEMAR_normal_pinna.sofa
          PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/libmysofa
          DOC "The HRTF set used when the user names none" REQUIRED)
