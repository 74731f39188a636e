-- @sluice-file
SELECT scheduleJob('a', NULL, 'SELECT 1', '17:30', NULL, NULL, 'd');
--   schedulejob text
--   a
SELECT scheduleJob('b', '', 'SELECT 1', ARRAY['17:30', '09:00:05.7'], '2200-01-01', 'infinity', 'M', ARRAY[31, 1, 1], 'asia/tokyo');
--   schedulejob text
--   b
SELECT scheduleJob('c', '', 'SELECT 1', [09:25m, 12:00m], 2200.01.01, 2200.12.31, 'W', '{0,6}');
--   schedulejob text
--   c
SELECT scheduleJob('c_', '', 'SELECT 1', time '10:00', date '2200-01-01', date '2200-01-01', 'W', 3);
--   schedulejob text
--   c_
CREATE FUNCTION f() RETURNS int LANGUAGE sql RETURN 1;
--   CREATE FUNCTION
scheduleJob(jobId=`daily, jobDesc="Daily", jobFunc=f, scheduleTime=17:23m, startDate=2200.01.01, endDate=2200.12.31, frequency='D');
--   schedulejob text
--   daily
scheduleJob("weekly", "Weekly", "f", [17:23m, 08:00m], 2200.01.01, 2200.12.31, 'W', 2);
--   schedulejob text
--   weekly
SELECT scheduleJob(jobId => 'secret', jobDesc => '', jobFunc => $$ALTER USER admin PASSWORD 'x'$$, cron => '0 0 0 1 1 * 2200');
--   schedulejob text
--   secret
SELECT jobid, startdate, enddate, frequency, scheduledtime, days, cron, timezone, sql, nextruntime
FROM getScheduledJobs() WHERE jobid <> 'a' ORDER BY jobid;
--   jobid text | startdate date | enddate date | frequency text | scheduledtime text | days text | cron text | timezone text | sql text | nextruntime timestamptz
--   b | 2200-01-01 | NULL | M | 09:00:05 17:30 | 1 31 | NULL | Asia/Tokyo | SELECT 1 | 2200-01-01 00:00:05+00
--   c | 2200-01-01 | 2200-12-31 | W | 09:25 12:00 | 0 6 | NULL | UTC | SELECT 1 | 2200-01-04 09:25:00+00
--   c_ | 2200-01-01 | 2200-01-01 | W | 10:00 | 3 | NULL | UTC | SELECT 1 | 2200-01-01 10:00:00+00
--   daily | 2200-01-01 | 2200-12-31 | D | 17:23 | NULL | NULL | UTC | SELECT * FROM f() | 2200-01-01 17:23:00+00
--   secret | NULL | NULL | cron | NULL | NULL | 0 0 0 1 1 * 2200 | UTC | ALTER USER admin PASSWORD '********' | 2200-01-01 00:00:00+00
--   weekly | 2200-01-01 | 2200-12-31 | W | 08:00 17:23 | 2 | NULL | UTC | SELECT * FROM f() | 2200-01-07 08:00:00+00
SELECT jobid FROM getScheduledJobs('?');
--   jobid text
--   a
--   b
--   c
SELECT jobid FROM getScheduledJobs('%_');
--   jobid text
--   c_
SELECT scheduleJob('a', '', 'SELECT 1', '@yearly') ~ '^a\d{8}$' AS has_suffix;
--   has_suffix bool
--   t
-- @message
SELECT scheduleJob('past', '', 'SELECT 1', '17:30', '2018-01-01', '2018-12-31', 'D');
--   WARNING 01000 scheduled job "past" will never run
--   schedulejob text
--   past
BEGIN;
--   BEGIN
SELECT deleteScheduledJob('past');
--   deletescheduledjob void
--   ¶
SELECT count(*) FROM getScheduledJobs('past');
--   count int8
--   0
ROLLBACK;
--   ROLLBACK
SELECT count(*) FROM getScheduledJobs('past');
--   count int8
--   1
SELECT action, object_name FROM sluice.audit_log WHERE object_type = 'schedule' AND object_name = 'past';
--   action text | object_name text
--   create | past
BEGIN READ ONLY;
--   BEGIN
SELECT submitJob('x', 'SELECT 1');
--   ERROR 25006
ROLLBACK;
--   ROLLBACK

-- What is refused leaves nothing behind.
SELECT scheduleJob('x', '', 'SELEC 1', '@daily');
--   ERROR 42601
SELECT scheduleJob('x', '', 'SELECT 1', '61 * * * *');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '2200-01-01T00:00:00');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '@reboot');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', NULL);
--   ERROR 22004
SELECT scheduleJob('x', '', 'SELECT 1', '@daily', 'Mars');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '24:00', NULL, NULL, 'D');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', 'noon', NULL, NULL, 'D');
--   ERROR 22007
SELECT scheduleJob('x', '', 'SELECT 1', NULL, NULL, NULL, 'D');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', ARRAY['10:00', NULL], NULL, NULL, 'D');
--   ERROR 22004
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', NULL, NULL, 'Y');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', NULL, NULL, 'D', 1);
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', NULL, NULL, 'W');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', NULL, NULL, 'W', 7);
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', NULL, NULL, 'M', 0);
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', '2200-01-02', '2200-01-01', 'D');
--   ERROR 22023
SELECT scheduleJob('x', '', 'SELECT 1', '10:00', 'infinity', NULL, 'D');
--   ERROR 22023
SELECT submitJob(NULL, 'SELECT 1');
--   ERROR 22004
SELECT submitJob(' ', 'SELECT 1');
--   ERROR 22023
SELECT submitJob('x', '', NULL);
--   ERROR 22004
SELECT submitJob(repeat('x', 129), 'SELECT 1');
--   ERROR 54000
SELECT submitJob('x', '', 'SELECT $1', repeat('x', 65536));
--   ERROR 54000
SELECT cancelJob('x');
--   ERROR 42704
SELECT cancelJob(NULL);
--   ERROR 22004
SELECT deleteScheduledJob('x');
--   ERROR 42704
SELECT * FROM getJobStatus('x');
--   ERROR 42704
SELECT * FROM getRecentJobs(0);
--   ERROR 22023
SELECT (SELECT count(*) FROM getScheduledJobs('x%')) AS schedules, (SELECT count(*) FROM getRecentJobs() WHERE scheduleid IS NULL) AS jobs;
--   schedules int8 | jobs int8
--   0 | 0
