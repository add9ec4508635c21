import { Module } from '@nestjs/common';
import { EventStreams } from './event-streams.js';
import { FeedController } from './feed.controller.js';
import { Subscribers } from './subscriber.js';

@Module({ controllers: [FeedController], providers: [Subscribers, EventStreams] })
export class FeedModule {}
