FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json ./
RUN npm ci --ignore-scripts
COPY apps apps
COPY libs libs
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN install -d -o node -g node -m 0700 /data && ln -s /app/dist/apps/cli/src/main.js /usr/local/bin/zonewarden && chmod +x /app/dist/apps/cli/src/main.js

ENV NODE_ENV=production ZONEWARDEN_HOST=0.0.0.0 ZONEWARDEN_DATA_DIR=/data
# The image's `node` user, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 7420
HEALTHCHECK --interval=5s --timeout=5s --start-period=5m CMD ["node", "-e", "fetch('http://127.0.0.1:7420/health/ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["zonewarden"]
CMD ["serve"]
