cmake_minimum_required(VERSION 3.16)
project(FlyBy LANGUAGES CXX)

find_package(Pinna 0.1 REQUIRED)

add_executable(fly_by fly_by.cpp)
target_link_libraries(fly_by PRIVATE Pinna::pinna)
