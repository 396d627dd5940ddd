<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x.gcode">
    <comment>G-code program</comment>
    <comment xml:lang="ru">Управляющая программа</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.nc"/>
    <glob pattern="*.ngc"/>
    <glob pattern="*.tap"/>
    <glob pattern="*.gcode"/>
  </mime-type>
  <mime-type type="application/x-stanok-assignment">
    <comment>Stanok assignment</comment>
    <comment xml:lang="ru">Выданное задание Stanok</comment>
    <icon name="stanok"/>
    <glob pattern="*.stanok-assignment"/>
  </mime-type>
  <mime-type type="application/x-stanok-task">
    <comment>Stanok task</comment>
    <comment xml:lang="ru">Задание Stanok</comment>
    <icon name="stanok"/>
    <glob pattern="*.stanok-task"/>
  </mime-type>
  <mime-type type="application/x-stanok-class">
    <comment>Stanok gradebook</comment>
    <comment xml:lang="ru">Журнал Stanok</comment>
    <icon name="stanok"/>
    <glob pattern="*.stanok-class"/>
  </mime-type>
  <mime-type type="application/x-stanok-cam">
    <comment>Stanok CAM job</comment>
    <comment xml:lang="ru">Проект CAM Stanok</comment>
    <icon name="stanok"/>
    <glob pattern="*.stanok-cam"/>
  </mime-type>
</mime-info>
